"""The dissimilarities of `vegan::vegdist`, in its order of arithmetic.

`x` is always the later row of a pair and `y` the earlier, which decides some last bits.
"""

import math

import numpy as np

from rcompat._kernels import blocked_distances
from rcompat._kernels.arrays import Floats
from rcompat._kernels.blocked_distances import fill_blocked, fill_blocked_sums
from rcompat._kernels.condensed import later_pairs
from rcompat._kernels.jit import inline, kernel

MANHATTAN, EUCLIDEAN, BRAY, JACCARD, GOWER, KULCZYNSKI = range(6)
CANBERRA, CLARK, ALT_GOWER, BINOMIAL, CAO = range(6, 11)
HORN, MORISITA, CHORD, HELLINGER, CHAO, MOUNTFORD, RAUP = range(11, 18)

#: Anything less, negative numbers too, is reported as 0.
NEGLIGIBLE = 1e-15
_NA = -1.7e308  # kept apart from NaN, which R prints differently
_LOG_2 = 0.6931471805599453
_STRIP_ROWS = 64


@kernel
def fill_bray(
    table: Floats, totals: Floats, jaccard: bool, undefined: float, out: Floats,
    start: int, stop: int,
) -> None:  # fmt: skip
    """Bray-Curtis or Jaccard for the rows start..stop-1 of a finite table, in blocks.

    `totals` holds the rows' sums if no order of adding can round them, and is otherwise empty.
    """
    n = len(table)
    sums = np.empty(min(_STRIP_ROWS, stop - start) * (n - start))
    for first in range(start, stop, _STRIP_ROWS):
        last = min(first + _STRIP_ROWS, stop)
        fill_blocked(table, blocked_distances.MANHATTAN, out, first, last)
        if len(totals) == 0:
            fill_blocked_sums(table[first:], False, sums, 0, last - first)
        for i in range(first, last):
            row, later = later_pairs(out, n, i), totals[i + 1 :]
            own = later_pairs(sums, n - first, i - first)
            for pair in range(len(row)):
                both = totals[i] + later[pair] if len(totals) else own[pair]
                row[pair] = _reported(_bray(row[pair], both, jaccard), undefined)


@kernel
def fill_community(
    table: Floats, method: int, undefined: float, out: Floats, start: int, stop: int
) -> None:
    """Any method for the rows start..stop-1, over the columns that both rows of a pair have."""
    n, p = table.shape
    x, y = np.empty(p), np.empty(p)
    for i in range(start, stop):
        row = later_pairs(out, n, i)
        for pair in range(len(row)):
            m = 0
            for column in range(p):
                x[m], y[m] = table[i + 1 + pair, column], table[i, column]
                m += not (math.isnan(x[m]) or math.isnan(y[m]))
            value = _dissimilarity(x, y, m, method) if m else _NA
            row[pair] = np.nan if value == _NA else _reported(value, undefined)


@inline
def _reported(value: float, undefined: float) -> float:
    return 0.0 if value < NEGLIGIBLE else (undefined if math.isnan(value) else value)


@inline
def _bray(differences: float, sums: float, jaccard: bool) -> float:
    bray = differences / sums
    return 2 * bray / (1 + bray) if jaccard else bray


@inline
def _dissimilarity(x: Floats, y: Floats, m: int, method: int) -> float:
    if method <= KULCZYNSKI:
        return _by_differences(x, y, m, method)
    if method <= CAO:
        return _by_occupied_columns(x, y, m, method)
    if method <= HELLINGER:
        return _by_products(x, y, m, method)
    return _chao(x, y, m) if method == CHAO else _by_presence(x, y, m, method)


@inline
def _by_differences(x: Floats, y: Floats, m: int, method: int) -> float:
    differences = sums = least = x_total = y_total = 0.0
    for k in range(m):
        gap = abs(x[k] - y[k])
        differences += gap * gap if method == EUCLIDEAN else gap
        sums += x[k] + y[k]
        least += min(x[k], y[k])
        x_total, y_total = x_total + x[k], y_total + y[k]
    if method == MANHATTAN:
        return differences
    if method == EUCLIDEAN:
        return math.sqrt(differences)
    if method == GOWER:
        return differences / m
    if method == KULCZYNSKI:
        return 1 - least / x_total / 2 - least / y_total / 2
    return _bray(differences, sums, method == JACCARD)


@inline
def _by_occupied_columns(x: Floats, y: Floats, m: int, method: int) -> float:
    total, count = 0.0, 0
    for k in range(m):
        if _is_occupied(x[k], y[k], method):
            total += _occupied_term(x[k], y[k], method)
            count += 1
    if count == 0:
        return _NA
    if method == BINOMIAL:
        return total
    return math.sqrt(total / count) if method == CLARK else total / count


@inline
def _is_occupied(x: float, y: float, method: int) -> bool:
    if method == ALT_GOWER:
        return x > 0 or y > 0
    return x + y != 0 if method == BINOMIAL else x != 0 or y != 0


@inline
def _occupied_term(x: float, y: float, method: int) -> float:
    both = x + y
    if method == CANBERRA:
        return abs(x - y) / (abs(x) + abs(y))
    if method == CLARK:
        return (x - y) / both * ((x - y) / both) if both > 0 else np.inf
    if method == BINOMIAL:
        of_x = x * (math.log(x) - math.log(both)) if x > 0 else 0.0
        of_y = y * (math.log(y) - math.log(both)) if y > 0 else 0.0
        return (of_x + of_y + both * _LOG_2) / both
    if method == CAO:
        u, v = max(x, 0.1), max(y, 0.1)
        return math.log(u + v) - _LOG_2 - (u * math.log(v) + v * math.log(u)) / (u + v)
    return abs(x - y)


@inline
def _by_products(x: Floats, y: Floats, m: int, method: int) -> float:
    products = x_total = y_total = x_squares = y_squares = 0.0
    less = 1.0 if method == MORISITA else 0.0
    for k in range(m):
        products += math.sqrt(x[k] * y[k]) if method == HELLINGER else x[k] * y[k]
        x_total, y_total = x_total + x[k], y_total + y[k]
        x_squares, y_squares = x_squares + x[k] * (x[k] - less), y_squares + y[k] * (y[k] - less)
    if method == MORISITA and products <= 0:
        return 1.0
    if method <= MORISITA:
        simpson = x_squares / x_total / (x_total - less) + y_squares / y_total / (y_total - less)
        return 1 - 2 * products / simpson / x_total / y_total
    sizes = x_squares * y_squares if method == CHORD else x_total * y_total
    if sizes <= 0:
        return _NA
    square = 2 * (1 - products / math.sqrt(sizes))
    return math.sqrt(square) if square > 0 else 0.0


@inline
def _chao(x: Floats, y: Floats, m: int) -> float:
    u, v = _shared_abundance(x, y, m), _shared_abundance(y, x, m)
    return 1.0 if u <= 0 or v <= 0 else 1 - u * v / (u + v - u * v)


@inline
def _shared_abundance(x: Floats, y: Floats, m: int) -> float:
    """The share of x in species that y has, seen or unseen, after Chao et al. (2005)."""
    x_total = y_total = shared = beside_singletons = 0.0
    singletons = doubletons = 0
    for k in range(m):
        x_total, y_total = x_total + x[k], y_total + y[k]
        if x[k] > 0 and y[k] > 0:
            shared += x[k]
            doubletons += abs(y[k] - 2) < 0.01
            if abs(y[k] - 1) < 0.01:
                singletons += 1
                beside_singletons += x[k]
    share = shared / x_total
    if singletons:
        unseen = (y_total - 1) / y_total * singletons / max(doubletons, 1) / 2
        share += unseen * beside_singletons / x_total
    return 1.0 if share > 1 else share


@inline
def _by_presence(x: Floats, y: Floats, m: int, method: int) -> float:
    a = b = both = 0
    for k in range(m):
        a, b, both = a + (x[k] > 0), b + (y[k] > 0), both + (x[k] > 0 and y[k] > 0)
    if method == RAUP:
        return _chance_of_sharing(both, min(a, b), max(a, b), m)
    if a == 0 or b == 0:
        return _NA
    if both == 0:
        return _LOG_2
    return 0.0 if both == min(a, b) else _LOG_2 - _mountford_root(a, b, both)


@inline
def _mountford_root(a: int, b: int, both: int) -> float:
    """Newton's method, stopped as early as vegan stops it: a better root would not be R's."""
    theta, either = 2 * both / (2 * a * b - (a + b) * both), a + b - both
    for _ in range(20):
        of_a, of_b, of_either = math.exp(theta * a), math.exp(theta * b), math.exp(theta * either)
        previous = theta
        theta -= (of_a + of_b - of_either - 1) / (a * of_a + b * of_b - either * of_either)
        if abs(previous - theta) / previous < 1e-5 or abs(previous - theta) < 1e-12:
            break
    return theta


@inline
def _chance_of_sharing(both: int, few: int, many: int, m: int) -> float:
    """The hypergeometric tail, from weights relative to the mode's so that none overflows."""
    mode, rest = (few + 1) * (many + 1) // (m + 2), m - few - many
    total, fewer, weight = 0.0, 0.0, 1.0
    for k in range(mode, few + 1):
        total, fewer = total + weight, fewer + (weight if k < both else 0.0)
        weight *= (few - k) * (many - k) / ((k + 1) * (rest + k + 1))
    weight = 1.0
    for k in range(mode - 1, max(0, -rest) - 1, -1):
        weight *= (k + 1) * (rest + k + 1) / ((few - k) * (many - k))
        total, fewer = total + weight, fewer + (weight if k < both else 0.0)
    return 1 - fewer / total
