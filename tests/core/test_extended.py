"""The portable 80-bit arithmetic, judged by the processor's own through `np.longdouble`."""

import itertools
import operator

import numpy as np
import pytest

from rcompat._kernels.extended import HAS_X87, portable
from rcompat._kernels.extended.portable import Extended

pytestmark = [
    pytest.mark.skipif(not HAS_X87, reason="needs x87 registers to compare with"),
    pytest.mark.filterwarnings("ignore::RuntimeWarning"),
]

TOP = 2**63
# Carries, exact ties, near-ties and near-cancellation come from runs of equal bits.
SIGNIFICANDS = [TOP, TOP + 1, TOP + 2**10, TOP + 2**10 + 1, TOP + 3 * 2**10, TOP + 2**31]
SIGNIFICANDS += [3 * 2**62, 2**64 - 2**32, 2**64 - 2**10, 2**64 - 2, 2**64 - 1]
EXPONENTS = [0, 1, -1, 11, 63, 64, 65, 66, 127, 128, 129, -1022, -1023, -1074, -1075, -1076, 1023]
EXPONENTS += [1024, 8191, -8191, -8222, 16383, 16382, -16382, -16383, -16400, -16444, -16445]
SPECIAL = np.array([0.0, -0.0, np.inf, -np.inf, np.nan, 1.0, -3.0], np.longdouble)
OPERATIONS = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
}


def hard_values(seed, count=5000):
    generator = np.random.default_rng(seed)

    def sometimes(hard, ordinary):
        chosen = generator.choice(np.array(hard, ordinary.dtype), count)
        return np.where(generator.random(count) < 0.6, chosen, ordinary)

    significands = sometimes(SIGNIFICANDS, generator.integers(TOP, 2**64, count, np.uint64))
    exponents = sometimes(EXPONENTS, generator.integers(-2, 3, count))
    signs = generator.choice([-1, 1], count)
    return signs * np.ldexp(significands.astype(np.longdouble), exponents - 63)


def to_portable(value):
    if value == 0 or not np.isfinite(value):
        negative, exponent, significand = portable.widen(float(value))
    else:
        fraction, power = np.frexp(abs(value))
        negative, exponent, significand = bool(value < 0), int(power) - 1, np.ldexp(fraction, 64)
    return Extended(negative, exponent, np.uint64(significand))


def from_portable(value):
    negative, exponent, significand = value
    if exponent > 16383:
        size = np.longdouble(np.nan if significand else np.inf)
    else:
        assert significand == 0 or significand >= TOP
        size = np.ldexp(np.longdouble(np.uint64(significand)), exponent - 63)
    return -size if negative else size


def is_same(ours, theirs):
    both_nan = np.isnan(ours) and np.isnan(theirs)
    return both_nan or (ours == theirs and np.signbit(ours) == np.signbit(theirs))


@pytest.mark.parametrize("name", OPERATIONS)
def test_arithmetic(name):
    pairs = zip(hard_values(1), hard_values(2), strict=True)
    for a, b in itertools.chain(pairs, itertools.product(SPECIAL, SPECIAL)):
        ours = from_portable(getattr(portable, name)(to_portable(a), to_portable(b)))
        assert is_same(ours, OPERATIONS[name](a, b)), (a, b)


def test_square_root():
    values = hard_values(3)
    for a in np.concatenate([values, values * values, SPECIAL]):
        assert is_same(from_portable(portable.square_root(to_portable(a))), np.sqrt(a)), a


def test_to_and_from_doubles():
    for a in np.concatenate([hard_values(4), SPECIAL]):
        double = float(a.astype(np.float64))
        assert is_same(portable.narrow(to_portable(a)), double), a
        assert is_same(from_portable(portable.widen(double)), double), a
