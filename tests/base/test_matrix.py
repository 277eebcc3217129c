import numpy as np
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live

SIX = np.arange(1, 7)


def call_with(options):
    return f"matrix({', '.join(f'{name} = {name}' for name in options)})"


cases = Cases(__name__)
for name, options in {
    "column": {},
    "nrow": {"nrow": 2.9},
    "ncol": {"ncol": 2},
    "byrow": {"nrow": 2, "byrow": True},
    "recycled": {"nrow": 3, "ncol": 4, "byrow": True},
    "rows_misfit": {"nrow": 4},
    "columns_misfit": {"ncol": 4},
    "too_many": {"nrow": 2, "ncol": 2},
    "no_cells": {"nrow": 0, "ncol": 2},
    "too_long": {"nrow": 0},
    "negative": {"ncol": -1},
    "missing_extent": {"nrow": np.nan},
    "text_extent": {"nrow": "a"},
    "text": {"data": ["a", "b"], "ncol": 2},
    "no_data": {"data": np.empty(0), "nrow": 2, "ncol": 2},
    "one_value": {"data": 0.5, "nrow": 2, "ncol": 3},
    "null": {"data": None},
    "from_matrix": {"data": inputs.TWO_ROWS, "nrow": 1},
    "dimnames": {"nrow": 2, "dimnames": {"r": ["a", "b"], "c": ["x", "y", "z"]}},
    "row_names": {"nrow": 2, "dimnames": {"r": ["a", "b"]}},
    "column_names": {"ncol": 2, "dimnames": {"r": None, "c": ["a", "b"]}},
    "wrong_names": {"nrow": 3, "dimnames": {"r": ["a", "b"]}},
}.items():
    arguments = {"data": SIX} | options
    cases.add(name, call_with(arguments), r.matrix, **arguments)
test_recorded = cases.as_test()


@live(
    150,
    length=st.integers(0, 12),
    options=st.fixed_dictionaries(
        {}, optional={"nrow": st.integers(0, 6), "ncol": st.integers(0, 6), "byrow": st.booleans()}
    ),
)
def test_live(length, options):
    arguments = {"data": np.arange(length) / 2} | options
    assert_matches_r(call_with(arguments), r.matrix, **arguments)
