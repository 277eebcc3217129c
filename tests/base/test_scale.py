import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

CALL = "scale(x, center, scale)"
DATA = {
    "usarrests": inputs.USARRESTS,
    "missing": inputs.WITH_NA,
    "constant": inputs.IDENTICAL,
    "one_row": inputs.TWO_ROWS[:1],
    "no_rows": inputs.TWO_ROWS[:0],
    "vector": np.array([1, np.inf, 2]),
    "all_missing": np.array([np.nan, np.nan]),
}
OPTIONS = {
    "centred": (True, False),
    "root_mean_square": (False, True),
    "neither": (False, False),
    "given": ([1, 0.5], pd.Series({"u": 3.0, "v": 0.0})),
    "given_centre": ([1, 0.5], True),
    "short_centre": (1, True),
    "long_scale": (True, [1, 2, 3]),
}
SMALL = pd.DataFrame(inputs.DUPLICATES, columns=["a", "b"])

cases = Cases(__name__)
for name, x in DATA.items():
    cases.add(name, "scale(x)", r.scale, x=x)
for name, (center, scale) in OPTIONS.items():
    cases.add(name, CALL, r.scale, x=SMALL, center=center, scale=scale)
cases.add("text", "scale(x)", r.scale, x=inputs.dataset("iris"))
test_recorded = cases.as_test()


@live(x=strategies.matrices(missing=True, infinite=True), center=st.booleans(), scale=st.booleans())
def test_live(x, center, scale):
    assert_matches_r(CALL, r.scale, x=x, center=center, scale=scale)


@pytest.mark.parametrize("x", [SMALL, SMALL.to_numpy()], ids=["frame", "array"])
def test_centres_and_scales_can_be_reused_and_stored(x):
    z = r.scale(x)
    for kept in (z, pickle.loads(pickle.dumps(z)), copy.deepcopy(z)):
        again = r.scale(x, r.attr(kept, "scaled:center"), r.attr(kept, "scaled:scale"))
        assert np.array_equal(again, z)


def test_scaled_frames_concatenate():
    z = r.scale(SMALL)
    assert pd.concat([z.iloc[:3], z.iloc[3:]]).equals(z)


def test_what_comes_of_a_scaled_array_is_ordinary():
    z = r.scale(inputs.RATINGS)
    assert {type(z[:2]), type(z * 2), type(z.mean(axis=0)), type(z.T @ z)} == {np.ndarray}
    assert type(z.sum()) is np.float64


def test_the_distances_printed_for_scaled_tic2021():
    printed = [6.421631, 2.417212, 1.870962, 2.304686, 4.616177]
    printed += [7.988106, 4.871235, 3.765714, 1.366011, 3.607589]
    assert list(r.round(r.dist(r.scale(inputs.tic2021())[:5]), 6)) == printed


def test_the_total_inertia_printed_for_linnerud():
    assert r.round(r.sum(r.scale(inputs.LINNERUD, scale=False) ** 2), 1) == 137631.5
