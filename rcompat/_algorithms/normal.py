"""The normal distribution function by Cody's (1969) fractions. SciPy's has other last bits."""

import math
from functools import reduce

# The numerator and the denominator of each, from the highest power down.
_MIDDLE = (
    (0.065682337918207449113, 2.2352520354606839287, 161.02823106855587881, 1067.6894854603709582,
     18154.981253343561249),
    (1.0, 47.20258190468824187, 976.09855173777669322, 10260.932208618978205,
     45507.789335026729956),
)  # fmt: skip
_SHOULDER = (
    (1.0765576773720192317e-8, 0.39894151208813466764, 8.8831497943883759412, 93.506656132177855979,
     597.27027639480026226, 2494.5375852903726711, 6848.1904505362823326, 11602.651437647350124,
     9842.7148383839780218),
    (1.0, 22.266688044328115691, 235.38790178262499861, 1519.377599407554806, 6485.558298266760755,
     18615.571640885098091, 34900.952721145977266, 38912.003286093271411, 19685.429676859990727),
)  # fmt: skip
_QUARTILE = 0.67448975


def normal_probability(z: float) -> float:
    """R's `pnorm`, bit for bit but for a lower tail under 1e-8."""
    size = abs(z)
    if size <= _QUARTILE:
        above, below = (_polynomial(terms, z * z) for terms in _MIDDLE)
        return 0.5 + z * above / below
    if size <= math.sqrt(32):
        above, below = (_polynomial(terms, size) for terms in _SHOULDER)
        coarse = math.floor(size * 16) / 16  # whose square is exact
        rest = (size - coarse) * (size + coarse)
        tail = math.exp(-coarse * coarse / 2) * math.exp(-rest / 2) * (above / below)
    else:
        tail = math.erfc(size / math.sqrt(2)) / 2
    return 1 - tail if z > 0 else tail


def _polynomial(terms: tuple[float, ...], x: float) -> float:
    return reduce(lambda total, term: total * x + term, terms)
