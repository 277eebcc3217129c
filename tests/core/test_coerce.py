from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import rcompat as r

ROWS = [[1, 0], [4, 4], [1, 12]]
DISTANCES = [5, 12, np.sqrt(73)]


def read_only(array):
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "x",
    [
        ROWS,
        tuple(map(tuple, ROWS)),
        {"a": [1, 4, 1], "b": [0, 4, 12]},
        *(np.array(ROWS, dtype) for dtype in ("uint8", "int16", "float32", ">f8", object)),
        np.asfortranarray(np.array(ROWS, float)),
        np.array(ROWS, float).repeat(2, axis=1)[:, ::2],
        read_only(np.array(ROWS, float)),
        np.ma.masked_array(ROWS),
        *(pd.DataFrame(ROWS, dtype=dtype) for dtype in ("Int64", "Float64", object)),
        pd.DataFrame(ROWS).map(Decimal),
        pd.DataFrame(ROWS, columns=["same", "same"]),
    ],
)
def test_any_table_of_numbers_will_do(x):
    assert r.dist(x).values.tolist() == DISTANCES


@pytest.mark.parametrize(
    "x",
    [
        [[1, None], [4, 4]],
        pd.DataFrame({"a": [1, 4], "b": pd.array([pd.NA, 4], "Int64")}),
        np.ma.masked_equal([[1, 0], [4, 4]], 0),
    ],
)
def test_any_missing_value_is_na(x):
    assert r.dist(x, "manhattan").values.tolist() == [6]


def test_booleans_are_numbers():
    assert r.dist(pd.Series([True, False], dtype="boolean")).values.tolist() == [1]


@pytest.mark.parametrize(
    ("x", "cause"),
    [
        ([[1, "2"], [3, 4]], "column 2 holds text, such as '2'"),
        (pd.DataFrame({"day": pd.to_datetime(["2020-01-01"])}), "'day' holds Timestamp"),
        ([1 + 2j, 3], "complex"),
        (np.zeros((2, 2, 2)), "3 dimensions"),
        ("USArrests", "text"),
        (None, "NoneType"),
    ],
)
def test_anything_else_is_named(x, cause):
    with pytest.raises(r.RError, match=cause):
        r.dist(x)


def test_text_is_no_flag():
    with pytest.raises(r.RError, match="'diag' must be True or False, not 'FALSE'"):
        r.dist(ROWS, diag="FALSE")
