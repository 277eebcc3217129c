from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat._format import using_options
from tests.base import values
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

MIXED = pd.DataFrame(
    {"n": [1.5, np.nan], "text": ["x", None], "f": pd.Categorical([None, "uv"]), "b": [True, False]}
)
CUBE = np.arange(24).reshape(2, 3, 4)
VALUES = {
    "scientific": 100000.0,
    "fixed_beside_another": [100000.0, 100001.0],
    "integer": np.array([100000]),
    "rounded_in_80_bits": 23.923095,
    "not_finite": [1.5, np.nan, np.inf, -np.inf, -0.0],
    "long_exponent": [1e-100, 1.0],
    "wrapped": np.arange(30) / 7,
    "named": r.data("USArrests")["Rape"],
    "wide_names": pd.Series([1.0, 2.0], ["日本語", "e\u0301"]),
    "logical": [True, False],
    "text": np.array(['q"t', None, "a\n\\"], dtype=object),
    "factor": pd.Categorical(["b", None, "a"], ordered=True),
    "many_levels": pd.Categorical(r.data("USArrests").index),
    "empty": np.array([]),
    "empty_factor": pd.Categorical([]),
    "null": None,
    "nine_rows": inputs.blobs(9, 12),
    "text_matrix": np.array([["a", None], ["long one", "b"]], dtype=object),
    "no_rows": np.empty((0, 3)),
    "no_columns": np.empty((3, 0)),
    "no_cells": np.empty((0, 0)),
    "cube": CUBE,
    "frame": MIXED,
    "frame_without_rows": MIXED[:0],
    "mtcars": r.data("mtcars").head(4),
    "list": {"a": 1.5, "b c": {"if": None, "d": MIXED}},
}
OPTIONS = {
    "digits": ("digits = 3", [9996.0, 1.0], {"digits": 3}),
    "width": ("width = 30", np.arange(20) / 3, {"width": 30}),
    "unquoted": ("quote = FALSE", VALUES["text_matrix"], {"quote": False}),
    "right": ("right = TRUE", VALUES["text_matrix"], {"right": True}),
    "na_print": ("na.print = '-'", inputs.WITH_NA, {"na_print": "-"}),
    "gap": ("print.gap = 3", inputs.TWO_ROWS, {"print_gap": 3}),
    "frame_left": ("right = F, row.names = F", MIXED, {"right": False, "row_names": False}),
    "frame_quoted": ("quote = TRUE, na.print = '-'", MIXED, {"quote": True, "na_print": "-"}),
    "max/vector": ("max = 3", np.arange(10), {"max": 3}),
    "max/zero": ("max = 0", np.arange(10), {"max": 0}),
    "max/matrix": ("max = 7", inputs.RATINGS, {"max": 7}),
    "max/frame": ("max = 5", MIXED, {"max": 5}),
    "max/frame_header": ("max = 2", MIXED, {"max": 2}),
    "max/cube": ("max = 10", CUBE, {"max": 10}),
    "refused/digits": ("digits = 23", 1.0, {"digits": 23}),
    "refused/width": ("width = 5", 1.0, {"width": 5}),
}
RESULTS = {
    "dist": ("dist(x)", r.dist),
    "dist_both": ("dist(x, diag = TRUE, upper = TRUE)", lambda x: r.dist(x, diag=True, upper=True)),
    "hclust": ("hclust(dist(x))", lambda x: r.hclust(r.dist(x))),
    "kmeans": ("kmeans(x, 2)", lambda x: r.kmeans(x, 2)),
}
DATA = {"named": r.data("USArrests").head(9), "bare": inputs.DUPLICATES}

cases = Cases(__name__)
for name, x in VALUES.items():
    cases.add(name, "print(x)", r.print, value=False, x=x)
for name, (arguments, x, options) in OPTIONS.items():
    call = f"print(x, {arguments})"
    cases.add(name, call, lambda x, options=options: r.print(x, **options), value=False, x=x)
for name, (call, function) in RESULTS.items():
    for kind in ("named", "bare"):
        cases.add_printed(f"{name}/{kind}", call, function, x=DATA[kind])
for name, (call, function) in {
    "dist/one": ("print(dist(1))", lambda: r.print(r.dist([1]))),
    "dist/missing": ("print(dist(c(1, NA, 3)))", lambda: r.print(r.dist([1, np.nan, 3]))),
    "dist/cities": ("print(UScitiesD)", lambda: r.print(r.data("UScitiesD"))),
    "dist/options": (
        "print(dist(c(100, 2, 1 / 3)), upper = TRUE, digits = 2, right = FALSE)",
        lambda: r.print(r.dist([100, 2, 1 / 3]), upper=True, digits=2, right=False),
    ),
    "dist/max": (
        "options(max.print = 50); print(eurodist)",
        lambda: r.print(r.data("eurodist"), max=50),
    ),
    "kmeans/iris": (
        "options(width = 60); print(kmeans(iris[, 1:4], 3), digits = 3)",
        lambda: r.print(r.kmeans(r.data("iris").iloc[:, :4], 3), digits=3, width=60),
    ),
    "kmeans/constant": ("print(kmeans(c(1, 1), 1))", lambda: r.print(r.kmeans([1, 1], 1))),
    "kmeans/empty_cluster": (
        "print(kmeans(1:4, c(1, 4, 99), algorithm = 'Lloyd'))",
        lambda: r.print(r.kmeans([1, 2, 3, 4], [1, 4, 99], algorithm="Lloyd")),
    ),
    "scaled": (
        "print(scale(head(USArrests)))",
        lambda: r.print(r.scale(r.data("USArrests").head(6))),
    ),
    "scaled/head": (
        "print(head(scale(USArrests)))",
        lambda: r.print(r.scale(r.data("USArrests")).head(6)),
    ),
    "scaled/bare": ("print(scale(1:3))", lambda: r.print(r.scale([1, 2, 3]))),
    "matrix_in_a_result": (
        "print(pam(ruspini, 2)$clusinfo)",
        lambda: r.print(r.pam(r.data("ruspini"), 2).clusinfo),
    ),
    "as_matrix": (
        "print(as.matrix(iris[, 1:2])[1:3, ])",
        lambda: r.print(r.as_matrix(r.data("iris").iloc[:, :2])[:3]),
    ),
    "dendrogram_in_a_list": (
        "print(list(d = as.dendrogram(hclust(dist(1:3)))))",
        lambda: r.print({"d": r.as_dendrogram(r.hclust(r.dist([1, 2, 3])))}),
    ),
    "nullable": (
        "print(data.frame(i = c(100000L, NA), b = c(NA, TRUE)))",
        lambda: r.print(pd.DataFrame({"i": pd.array([100000, None]), "b": pd.array([None, True])})),
    ),
    "raised": ("print(c(TRUE, 2.5))", lambda: r.print([True, 2.5])),
    "ragged": ("print(list(1:2, 'a'))", lambda: r.print([[1, 2], "a"])),
}.items():
    cases.add(name, call, function, value=False)
test_recorded = cases.as_test()


@live(200, x=values.anything(), digits=values.digits, width=values.widths)
def test_live(x, digits, width):
    call = "options(width = width); print(x, digits = digits)"
    assert_matches_r(call, r.print, value=False, x=x, digits=digits, width=width)


@live(
    100,
    x=values.matrices() | values.frames(),
    quote=st.booleans(),
    right=st.booleans(),
    max=st.integers(1, 60),
)
def test_live_layout(x, quote, right, max):
    call = "print(x, quote = quote, right = right, max = max)"
    assert_matches_r(call, r.print, value=False, x=x, quote=quote, right=right, max=max)


@live(
    80,
    x=strategies.matrices(missing=True),
    diag=st.booleans(),
    upper=st.booleans(),
    digits=values.digits,
    max=st.sampled_from([99999, 40]),
)
def test_live_dist(x, **options):
    call = "options(max.print = max); print(x, diag, upper, digits)"
    assert_matches_r(call, r.print, value=False, x=r.dist(x), **options)


def test_a_large_dist_is_cut_off_and_one_late_value_sets_its_format():
    distances = np.ones(1000 * 999 // 2)
    distances[-1] = 0.125
    lines = repr(r.Dist(distances, 1000)).split("\n")
    assert lines[1].split() == ["2", "1.000"]
    assert lines[-1] == ' [ reached getOption("max.print") -- omitted 899 rows ]'


def test_options_stay_in_their_thread():
    d = r.dist([0, 1 / 3])
    with using_options(digits=2), ThreadPoolExecutor(1) as pool:
        assert repr(d).endswith("0.33")
        assert pool.submit(repr, d).result().endswith("0.3333333")


def test_an_unknown_option_is_named():
    with pytest.raises(NotImplementedError, match="'diag' for a Kmeans"):
        r.print(r.kmeans([1, 2], 1), diag=True)
