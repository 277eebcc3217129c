"""Numbers for inputs, made without the C library, so that every platform gets the same bits."""

import decimal
import math

import numpy as np

import rcompat as r
from rcompat._kernels.normal import _CENTRE, _NEAR_TAIL

_EXACT_ENOUGH = decimal.Context(prec=25)


def powers_of_ten(exponents):
    return np.vectorize(lambda exponent: float(f"1e{exponent}"), [float])(exponents)[()]


def normals(count, rng=None):
    """`rnorm`, with a correctly rounded logarithm in its tails."""
    coarse, fine = r.runif(2 * count, rng=rng).reshape(count, 2).T
    p = (np.floor(2**27 * coarse) + fine) / 2**27
    q = p - 0.5
    above, below = _polynomials(_CENTRE, 0.180625 - q * q)
    values, in_tail = q * above / below, np.abs(q) > 0.425
    depths = np.array([math.sqrt(-_log(min(each, 1 - each))) for each in p[in_tail]])
    values[in_tail] = np.copysign(np.divide(*_polynomials(_NEAR_TAIL, depths - 1.6)), q[in_tail])
    return values


def _polynomials(pair, x):
    return [np.polyval(coefficients[::-1], x) for coefficients in pair]


def _log(x):
    return float(_EXACT_ENOUGH.ln(decimal.Decimal(x)))
