import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

METHODS = ("average", "single", "complete", "ward", "weighted", "flexible", "gaverage")
TABLES = {
    "tic": inputs.TIC_DIST,
    "usarrests": inputs.USARRESTS,
    "linnerud": inputs.LINNERUD,
    "ratings": inputs.RATINGS,
    "many_ratings": r.dist(inputs.ratings(450, 3), "manhattan"),
    "duplicates": inputs.DUPLICATES,
    "identical": inputs.IDENTICAL,
    "two_rows": inputs.TWO_ROWS,
    "missing": inputs.WITH_NA,
    "negative": 1 - r.dist(inputs.RATINGS[:8]),
}
SMALL = pd.DataFrame({"a": [1.0, 2, 4, 8, 9, 3], "b": [0, 1, np.nan, 3, 3, 1]}, list("uvwxyz"))
BARE = "agnes(x, method = method, par.method = par_method, keep.diss = FALSE, keep.data = FALSE)"


def bare(x, method, par_method):
    return r.agnes(x, method=method, par_method=par_method, keep_diss=False, keep_data=False)


cases = Cases(__name__)


def add(id, x, printed=False, **options):
    arguments = "".join(f", {name.replace('_', '.')} = {name}" for name in options)
    cases.add(id, f"agnes(x{arguments})", r.agnes, printed=printed, x=x, **options)


for method in METHODS:
    par = {"flexible": 0.625}.get(method, -0.1)
    for name, x in TABLES.items():
        if (name, method) != ("negative", "ward"):
            cases.add(f"{name}/{method}", BARE, bare, x=x, method=method, par_method=par)
for method in ("flex", "gav"):
    for par in ([0.4, 0.7, -0.2], [0.5, 0.5, 0.1, -0.3], [1, 2], [np.nan], [-1, -1, 0]):
        cases.add(f"par/{method}/{par}", BARE, bare, x=100 * SMALL, method=method, par_method=par)
for method in ("flexible", "gaverage", "w", "ward.D"):
    add(f"method/{method}", SMALL, method=method)
for metric in ("manhattan", "man", "euclidea"):
    add(f"metric/{metric}", SMALL, metric=metric)
for level in (1, 2, 3):
    add(f"trace/{level}", inputs.RATINGS[:11], trace_lev=level)
add("trace/flexible", SMALL, method="flexible", par_method=[0.5, 0.5, 0.1, 1 / 3], trace_lev=2)
add("votes", inputs.dataset("votes.repub"), True, metric="manhattan", stand=True, keep_diss=False)
add("stand", SMALL, stand=True)
add("stand/constant_column", SMALL.assign(c=2), stand=True)
add("input/unnamed_frame", SMALL.reset_index(drop=True), True)
add("input/dist", r.dist(SMALL), True, keep_data=True)
add("input/square", r.as_matrix(r.dist(SMALL)), diss=True)
add("input/vector", r.dist(SMALL).values, diss=True)
add("input/dist_as_data", r.dist(SMALL), diss=False)
add("input/identical", inputs.IDENTICAL, True)
add("refused/one_row", [[1.0, 2.0]])
add("refused/one_object", r.dist([1.0]))
add("refused/no_shared_column", [[1, np.nan], [np.nan, 2]])
add("refused/all_constant", inputs.IDENTICAL, stand=True)
add("refused/only_zeros", [[0, np.nan], [0, 0], [np.nan, 0]])
add("refused/missing_distance", r.dist([1, np.nan, 2]))
add("refused/missing_cell", SMALL, diss=True)
add("refused/infinite_distance", r.dist([1, np.inf, 2]))
add("refused/infinite_cell", [1, np.inf, 2])
add("refused/length", [1, 2, 3, 4], diss=True)
for name, x in {"small": SMALL, "usarrests": inputs.USARRESTS, "bare": inputs.RATINGS}.items():
    cases.add_printed(f"summary/{name}", "summary(agnes(x))", lambda x: r.summary(r.agnes(x)), x=x)
    cases.add_printed(f"print/{name}", "agnes(x)", r.agnes, x=x)
    cases.add(
        f"as_hclust/{name}",
        "as.hclust(agnes(x, method = 'gaverage'))",
        lambda x: r.as_hclust(r.agnes(x, method="gaverage")),
        printed=True,
        x=x,
    )
cases.add(
    "cutree",
    "cutree(agnes(x), 4)",
    lambda x: r.cutree(r.agnes(x), 4),
    x=inputs.RATINGS,
)
cases.add("cophenetic", "cophenetic(agnes(x))", lambda x: r.cophenetic(r.agnes(x)), x=SMALL)


def print_twice(x, digits):
    tree = r.agnes(x, stand=True)
    r.print(tree, digits=digits)
    r.print(r.summary(tree), digits=digits)


for digits in (3, 10):
    cases.add(
        f"digits/{digits}",
        "tree <- short_call(agnes(x, stand = TRUE))\n"
        "print(tree, digits = digits); print(summary(tree), digits = digits)",
        print_twice,
        value=False,
        x=SMALL,
        digits=digits,
    )
test_recorded = cases.as_test()


@live(
    120,
    x=strategies.matrices(rows=(2, 70), missing=True),
    metric=st.sampled_from(["euclidean", "manhattan"]),
    stand=st.booleans(),
    method=st.sampled_from(METHODS),
    par_method=st.sampled_from([0.1, 0.5, 0.625, [0.3, 0.8, -0.1], [0.5, 0.5, 0, -0.25]]),
)
def test_live(**arguments):
    assert_matches_r(
        "agnes(x, metric = metric, stand = stand, method = method, par.method = par_method)",
        r.agnes,
        **arguments,
    )


@live(20, x=strategies.matrices(missing=True))
def test_live_text(x):
    assert_matches_r("agnes(x)", r.agnes, printed=True, value=False, x=x)
    assert_matches_r("summary(agnes(x))", lambda x: r.summary(r.agnes(x)), printed=True, x=x)


def test_a_chain_of_5000_leaves():
    tree = r.agnes(np.arange(5000.0) ** 2, method="single")
    assert np.array_equal(tree.height, np.arange(1, 9999, 2))
    assert np.bincount(r.cutree(tree, 2)).tolist() == [0, 4999, 1]
    assert tree.to_linkage()[-1].tolist() == [9997, 4999, 9997, 5000]


def test_groups_keep_the_index_of_the_data():
    for frame in (SMALL.set_axis([7, 7, 3, 2, 1, 0]), SMALL.reset_index(drop=True)):
        tree = pickle.loads(pickle.dumps(r.agnes(frame, stand=True)))
        assert r.cutree(tree, 2).index.equals(frame.index)


def test_leaves_its_input_alone():
    d = r.dist(inputs.RATINGS)
    r.agnes(d)
    assert np.array_equal(d.values, r.dist(inputs.RATINGS).values)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r.agnes(r.data("iris")), "'Species' is a factor"),
        (lambda: r.agnes(np.empty((3, 0))), "is empty"),
        (lambda: r.agnes(SMALL, method="w"), "ambiguous; use one of 'average'"),
        (lambda: r.agnes(SMALL, metric=None), "use 'euclidean' or 'manhattan'"),
        (lambda: r.agnes(SMALL.fillna(0), diss=True), "'x' is 6 x 2"),
        (lambda: r.agnes(SMALL.assign(a=1), stand=True), "rows 'u' and 'w'.*constant column"),
        (lambda: r.agnes([1e200, 0, 1]), "rescale"),
        (lambda: r.agnes(1e200 * r.dist([0, 1, 3]), method="ward"), "no longer finite"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
