"""Hypothesis strategies for the data on which clustering code goes wrong."""

import numpy as np
from hypothesis import strategies as st

from tests.harness.portable import powers_of_ten

seeds = st.integers(0, 2**31 - 1)
KINDS = ("ratings", "tenths", "binary", "duplicated", "normal", "offset")


@st.composite
def matrices(draw, rows=(2, 25), columns=(1, 5), kinds=KINDS, missing=False, infinite=False):
    """Mostly tie-heavy matrices. The cells come from a seed, which is far quicker to draw."""
    shape = draw(st.integers(*rows)), draw(st.integers(*columns))
    generator = np.random.default_rng(draw(seeds))
    x = _cells(draw(st.sampled_from(kinds)), shape, generator)
    for allowed, values in ((missing, [np.nan]), (infinite, [np.inf, -np.inf])):
        if allowed and draw(st.booleans()):
            x = np.where(generator.random(shape) < 0.12, generator.choice(values, shape), x)
    return x


def labels_for(n, k, seed):
    """Shuffled labels that use each of 1 to k."""
    return np.random.default_rng(seed).permutation(np.arange(n) % k + 1)


def _cells(kind, shape, generator):
    normal = generator.normal(size=shape)
    return {
        "ratings": generator.integers(1, 6, shape).astype(float),
        "tenths": generator.integers(-5, 6, shape) / 10,
        "binary": generator.integers(0, 2, shape).astype(float),
        "duplicated": normal[generator.integers(0, shape[0] // 2 + 1, shape[0]) % shape[0]],
        "normal": normal * powers_of_ten(generator.integers(-2, 3, shape[1])),
        "offset": 1e6 + generator.integers(0, 4, shape) / 10,
    }[kind]
