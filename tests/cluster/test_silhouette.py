import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

SMALL = inputs.RATINGS[:9]
NAMED = pd.DataFrame(SMALL, list("abcdefghi"), list("xyz"))
D = r.dist(NAMED)
GROUPS = [1, 2, 1, 2, 3, 3, 1, 1, 2]
LOPSIDED = np.tril(r.as_matrix(r.dist(SMALL))) + np.triu(np.full((9, 9), 7.0))
MANY = inputs.ratings(1500, 4) / 10  # several blocks, and threads
MANY_GROUPS = inputs.ratings(1500, 1, seed=2).ravel()
#: A silhouette in R and in Python, and its inputs.
SOURCES = {
    "labels": ("silhouette(x, dist)", r.silhouette, {"x": GROUPS, "dist": D}),
    "codes": ("silhouette(x, dist)", r.silhouette, {"x": [0, 7, 0, 7, -2, 7, 0, 0, 7], "dist": D}),
    "pam": ("silhouette(pam(x, 3))", lambda x: r.silhouette(r.pam(x, 3)), {"x": NAMED}),
    "default_index": (
        "silhouette(pam(x, 2))",
        lambda x: r.silhouette(r.pam(x, 2)),
        {"x": pd.DataFrame(SMALL)},
    ),
    "fanny": ("silhouette(fanny(x, 2))", lambda x: r.silhouette(r.fanny(x, 2)), {"x": NAMED}),
    "clara": (
        "silhouette(clara(x, 2, sampsize = 5), full = TRUE)",
        lambda x: r.silhouette(r.clara(x, 2, sampsize=5), full=True),
        {"x": NAMED},
    ),
}

cases = Cases(__name__)
for name, (code, python, given) in SOURCES.items():
    cases.add(name, code, python, printed=True, **given)
    for function in (r.summary, r.sortSilhouette):
        cases.add(
            f"{name}/{function.__name__}",
            f"{function.__name__}({code})",
            lambda function=function, python=python, **given: function(python(**given)),
            printed=True,
            **given,
        )
for name, d in {
    "tic": inputs.TIC_DIST,
    "usarrests": r.dist(r.data("USArrests")),
    "linnerud": r.dist(inputs.LINNERUD),
    "ruspini": r.dist(r.data("ruspini")),
    "duplicates": r.dist(inputs.DUPLICATES),
    "identical": r.dist(inputs.IDENTICAL),
    "cities": inputs.dataset("UScitiesD"),
}.items():
    cases.add(
        name,
        "silhouette(cutree(hclust(d), 3), d)",
        lambda d: r.silhouette(r.cutree(r.hclust(d), 3), d),
        d=d,
    )
for name, (x, dist) in {
    "many": (MANY_GROUPS, r.dist(MANY)),
    "square": (GROUPS, LOPSIDED),
    "negative": (GROUPS, 2 - D),
    "component": ({"clustering": GROUPS}, D),
    "logical": (np.array(GROUPS) > 1, D),
    "one_cluster": ([1] * 9, D),
    "singletons": (list(range(1, 10)), D),
    "refused/fractions": ([1.5] * 9, D),
    "refused/missing_label": ([np.nan, *GROUPS[1:]], D),
    "refused/factor": (pd.Categorical(GROUPS), D),
    "refused/text": (list("aabbccdde"), D),
    "refused/length": (GROUPS[1:], D),
    "refused/missing_distance": ([1, 1, 2], r.dist([1, 2, np.nan])),
    "refused/infinite_distance": ([1, 1, 2], r.dist([1, 2, np.inf])),
}.items():
    cases.add(name, "silhouette(x, dist)", r.silhouette, x=x, dist=dist)
for name, (x, dmatrix) in {
    "lower_triangle": (GROUPS, LOPSIDED),
    "many": (MANY_GROUPS[:600], r.as_matrix(r.dist(MANY[:600]))),
    "not_square": (GROUPS, SMALL),
    "missing_above": (GROUPS, np.where(LOPSIDED == 7, np.nan, LOPSIDED)),
}.items():
    cases.add(
        f"dmatrix/{name}", "silhouette(x, dmatrix = dmatrix)", r.silhouette, x=x, dmatrix=dmatrix
    )
for full in (False, True, 0, 0.19, 0.2, 0.5, 1, 2):
    cases.add(
        f"clara/full/{full}",
        "silhouette(clara(x, 3, 'manhattan', stand = TRUE, sampsize = 10), full)",
        lambda x, full: r.silhouette(r.clara(x, 3, "manhattan", stand=True, sampsize=10), full),
        x=inputs.USARRESTS,
        full=full,
    )
cases.add(  # R documents `subset` so, but stops when it is given
    "clara/subset",
    "silhouette(clara(x, 2)$clustering[subset], daisy(x[subset, ]))",
    lambda x, subset: r.silhouette(r.clara(x, 2), subset=subset),
    x=NAMED,
    subset=[9, 1, 2, 4, 5, 7],
    ignore=["@call"],
)
cases.add(
    "summary/FUN",
    "summary(silhouette(x, d), FUN = function(w) sort(w)[2])",
    lambda x, d: r.summary(r.silhouette(x, d), FUN=lambda widths: np.sort(widths)[1]),
    printed=True,
    x=GROUPS,
    d=D,
)
cases.add(
    "summary/digits",
    "print(short_call(summary(silhouette(x, d))), digits = 3)",
    lambda x, d: r.print(r.summary(r.silhouette(x, d)), digits=3),
    value=False,
    x=GROUPS,
    d=D,
)
cases.add("refused/no_distances", "silhouette(x)", r.silhouette, x=GROUPS)
cases.add("refused/one_medoid", "silhouette(pam(d, 1))", lambda d: r.silhouette(r.pam(d, 1)), d=D)
cases.add(
    "refused/no_data",
    "silhouette(clara(x, 2, keep.data = FALSE), full = TRUE)",
    lambda x: r.silhouette(r.clara(x, 2, keep_data=False), full=True),
    x=SMALL,
)
test_recorded = cases.as_test()


@live(30, x=strategies.matrices(rows=(3, 40)), k=st.integers(2, 9), seed=strategies.seeds)
def test_live(x, k, seed):
    groups = np.random.default_rng(seed).integers(0, k, len(x))
    groups[:3] = 1, 1, 2
    for code, python in {
        "sortSilhouette(silhouette(g, d))": lambda g, d: r.sortSilhouette(r.silhouette(g, d)),
        "summary(silhouette(g, dmatrix = as.matrix(d)))": lambda g, d: r.summary(
            r.silhouette(g, dmatrix=r.as_matrix(d))
        ),
    }.items():
        assert_matches_r(code, python, printed=True, g=groups, d=r.dist(x))


@pytest.mark.parametrize(("k", "printed"), [(2, 0.3425602), (3, 0.3375739)])
def test_the_average_widths_of_the_tic2021_chapter(k, printed):
    d = inputs.tic_dist()
    widths = r.silhouette(r.cutree(r.hclust(d, "ward.D2"), k), d)
    assert round(r.summary(widths).avg_width, 7) == printed


def test_pam_and_clara_find_the_three_groups_of_the_tic2021_chapter():
    tic = r.scale(inputs.tic2021())
    groups = r.pam(tic, 3).clustering
    assert groups.equals(r.clara(tic, 3).clustering)
    assert groups.index[groups == groups["BG"]].tolist() == ["BG", "EL", "RO"]


def test_reads_as_a_matrix_and_by_column():
    sil = pickle.loads(pickle.dumps(r.silhouette(GROUPS, D)))
    matrix = np.asarray(sil)
    assert matrix.shape == sil.shape == (9, 3)
    assert sil["sil_width"].index.equals(NAMED.index)
    assert np.array_equal(sil[:, "sil_width"], matrix[:, 2])
    assert np.array_equal(sil[:, 0], GROUPS)
    assert np.array_equal(r.as_matrix(sil)["neighbor"], sil.neighbor)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: r.silhouette(r.hclust(D), D), "this Hclust holds no clusters"),
        (lambda: r.silhouette(GROUPS, SMALL), r"use dist\(x\)"),
        (lambda: r.silhouette(GROUPS, dmatrix=D), "pass a Dist as 'dist'"),
        (lambda: r.silhouette(r.clara(SMALL, 2), subset=[0, 1]), "the rows are 1 to 9"),
        (lambda: r.silhouette([1, 1, 2], r.as_dist([1.0, 1e308, 1e308])), "rescale"),
        (lambda: r.sortSilhouette(SMALL), "of type ndarray"),
    ],
)
def test_bad_input(attempt, cause):
    with pytest.raises(r.RError, match=cause):
        attempt()
