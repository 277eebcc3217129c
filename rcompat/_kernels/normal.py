"""R's `rnorm`: inversion by `qnorm`, which is algorithm AS 241 (Wichura, 1988).

SciPy's `ndtri` is up to 7 units in the last place away from R's `qnorm`.
"""

import math

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.uniform import next_uniform

# The coefficients of three rational functions, from degree 0 up: numerator, then denominator.
# fmt: off
_CENTRE = (
    (3.3871328727963666080, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
     45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727),
    (1.0, 42.313330701600911252, 687.18700749205790830, 5394.1960214247511077,
     21213.794301586595867, 39307.895800092710610, 28729.085735721942674, 5226.4952788528545610),
)
_NEAR_TAIL = (
    (1.42343711074968357734, 4.63033784615654529590, 5.76949722146069140550,
     3.64784832476320460504, 1.27045825245236838258, 0.241780725177450611770,
     0.0227238449892691845833, 7.74545014278341407640e-4),
    (1.0, 2.05319162663775882187, 1.67638483018380384940,
     0.689767334985100004550, 0.148103976427480074590, 0.0151986665636164571966,
     5.47593808499534494600e-4, 1.05075007164441684324e-9),
)
_FAR_TAIL = (
    (6.65790464350110377720, 5.46378491116411436990, 1.78482653991729133580,
     0.296560571828504891230, 0.0265321895265761230930, 0.00124266094738807843860,
     2.71155556874348757815e-5, 2.01033439929228813265e-7),
    (1.0, 0.599832206555887937690, 0.136929880922735805310,
     0.0148753612908506148525, 7.86869131145613259100e-4, 1.84631831751005468180e-5,
     1.42151175831644588870e-7, 2.04426310338993978564e-15),
)
# fmt: on


@inline
def _polynomial(coefficients: tuple[float, ...], x: float) -> float:
    value = coefficients[7]
    for degree in range(6, -1, -1):
        value = value * x + coefficients[degree]
    return value


@kernel
def normal_quantile(p: float) -> float:
    """R's `qnorm(p)` for 0 < p < 1."""
    q = p - 0.5
    if abs(q) <= 0.425:
        x = 0.180625 - q * q
        return q * _polynomial(_CENTRE[0], x) / _polynomial(_CENTRE[1], x)
    depth = math.sqrt(-math.log(min(p, 1.0 - p)))
    ratio, x = (_NEAR_TAIL, depth - 1.6) if depth <= 5.0 else (_FAR_TAIL, depth - 5.0)
    return math.copysign(_polynomial(ratio[0], x) / _polynomial(ratio[1], x), q)


@kernel
def fill_normal(state: Ints, out: Floats) -> None:
    """Fill a vector with standard normal deviates; each takes two uniforms, for finer tails."""
    for i in range(len(out)):
        coarse = np.floor(2.0**27 * next_uniform(state))
        out[i] = normal_quantile((coarse + next_uniform(state)) / 2.0**27)
