"""Community tables."""

import numpy as np
import pandas as pd
from hypothesis import strategies as st

from tests.harness import inputs, strategies

COUNTS = pd.DataFrame(
    (inputs.ratings(7, 5) - 2).clip(min=0) * inputs.ratings(7, 5, seed=2),
    [f"site {letter}" for letter in "abcdefg"],
    list("vwxyz"),
)
EMPTY = np.array([[0, 0, 0], [2, 0, 1], [0, 0, 0], [1, 0, 5.0]])
SIGNED = (inputs.ratings(4, 3, seed=4) - 2) / 10
WITH_NA = np.array([[1, np.nan, 3], [np.nan, 2, np.nan], [4, 2, 1], [2, 5, 5]])


@st.composite
def tables(draw, missing=True):
    shape = draw(st.integers(2, 12)), draw(st.integers(2, 9))
    generator = np.random.default_rng(draw(strategies.seeds))
    counts = generator.integers(0, 7, shape) * generator.integers(0, 2, shape) * 1.0
    x = draw(
        st.sampled_from([
            counts,
            counts[generator.integers(0, shape[0], shape[0])],
            counts / 10,
            counts + 1,
            generator.integers(-3, 9, shape) / 10,
            generator.random(shape) * 20,
        ])
    )  # fmt: skip
    if missing and draw(st.integers(0, 3)) == 0:
        x = np.where(generator.random(shape) < 0.12, np.nan, x)
    return x
