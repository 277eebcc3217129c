import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.mclust import adjustedRandIndex, classError
from tests.harness import Cases, assert_matches_r, inputs, live

FUNCTIONS = {"adjustedRandIndex": adjustedRandIndex, "classError": classError}
PAIRS = {
    "ratings": inputs.ratings(2, 40),
    "words": ([1, 1, 2, 2, 3, 3], ["b", "a", "B", "B", "a", "a"]),
    "factor": ([1, 1, 2, 2, 2], pd.Categorical(["b", "a", "a", "c", "c"], ["c", "z", "b", "a"])),
    "ties": ([2, 1, 1, 2, 1, 1, 1], [2, 3, 3, 1, 1, 1, 2]),
    "two_digits": ([10, 9, 10, 9, 2, 2], [9, 10, 10, 2, 2, 9]),
    "missing": ([1, np.nan, 2, np.nan, 1], [1, 2, 2, 2, 1]),
    "one_group": ([1, 1], [2, 2]),
    "all_apart": ([1, 2, 3], [1, 2, 3]),
}

cases = Cases(__name__)
for function, python in FUNCTIONS.items():
    for name, (a, b) in PAIRS.items():
        code = f"mclust::{function}(a, b)"
        printed = python is classError
        cases.add(
            f"{function}/{name}", code, lambda a, b, f=python: f(a, b), a=a, b=b, printed=printed
        )
test_recorded = cases.as_test()

labels = st.sampled_from([1, 2, 3, 10])


@live(
    150,
    function=st.sampled_from(list(FUNCTIONS)),
    rows=st.lists(st.tuples(labels, labels), min_size=2, max_size=14),
)
def test_live(function, rows):
    a, b = np.array(rows).T
    assert_matches_r(f"mclust::{function}(a, b)", lambda a, b: FUNCTIONS[function](a, b), a=a, b=b)


@pytest.mark.parametrize("function", FUNCTIONS.values())
def test_unequal_lengths(function):
    with pytest.raises(r.RError, match="2 and 3 labels"):
        function([1, 2], [1, 2, 3])
