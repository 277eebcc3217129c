import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.factoextra import eclust, fviz_dend, get_dist, hcut, hkmeans, hkmeans_tree
from tests.factoextra.calls import assume_r_cuts, call
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

cases = Cases(__name__)
STATES = r.data("USArrests").head(12)
BLOBS = inputs.blobs(15, 3)
TREES = ("hclust", "agnes", "diana")
FUNCTIONS = ("kmeans", "pam", "clara", "fanny", *TREES)
METRICS = ("euclidean", "manhattan", "pearson", "spearman", "kendall")
# R loses the labels of agnes and diana in cutree; a pandas user keeps them.
UNSHARED = ["clust_plot", "gap_stat$FUNcluster", "cluster@names"]
# factoextra 2.0.0 refuses to cut a tree into one group, and we do not follow it.
ONE_GROUP = "4.2"


def case(function, **options):
    if function is hkmeans:
        return (call(function, options, options), function), {"printed": True} | options
    if function is eclust:
        options.setdefault("verbose", False)  # rpy2's R counts as interactive
    is_close = options.get("FUNcluster") == "fanny" or (function is eclust and "k" not in options)
    defaults = {"printed": True, "ignore": UNSHARED, "tolerance": 1e-11 * is_close}
    return (call(function, options), function), defaults | options


def add(id, function, judge=None, **options):
    code, options = case(function, **options)
    cases.add(f"{function.__name__}/{id}", *code, judge=judge, **options)


def assert_matches(function, **options):
    code, options = case(function, **options)
    assert_matches_r(*code, **options)


for metric in (*METRICS, "pear"):
    add(metric, get_dist, x=STATES.head(6), method=metric, stand=True)
add("missing", get_dist, x=inputs.WITH_NA[:6], method="spearman")
add("constant_row", get_dist, x=np.array([[1, 1, 1], [1, 2, 4], [3, 1, 0.0]]), method="pearson")
add("minkowski", get_dist, x=BLOBS[:4], method="minkowski", p=3, diag=True)
add("upper", get_dist, x=BLOBS[:4], method="pearson", upper=True)

for tree in TREES:
    add(f"{tree}/named", hcut, x=STATES, k=3, hc_func=tree, stand=True)
    add(f"{tree}/ties", hcut, x=inputs.RATINGS, k=4, hc_func=tree, hc_method="average")
    add(f"{tree}/one", hcut, ONE_GROUP, x=BLOBS[:5], k=1, hc_func=tree, hc_metric="pearson")
add("dist", hcut, x=r.dist(STATES, "manhattan"), k=3)
add("dist_as_data", hcut, x=r.dist(STATES.head(5)), isdiss=False)
add("dist_scaled", hcut, x=r.dist(STATES.head(5)), stand=True)
add("fractional_k", hcut, x=STATES, k=2.5)
add("missing", hcut, x=inputs.WITH_NA)
for name, options in {
    "k_large": {"k": 13},
    "k_all": {"k": 12},
    "k_several": {"k": [2, 3]},
    "vector": {"x": [1, 2, 3]},
    "not_dist": {"isdiss": True},
    "function": {"hc_func": "kmeans"},
    "linkage": {"hc_func": "agnes", "hc_method": "mcquitty"},
}.items():
    add(f"bad/{name}", hcut, **{"x": STATES} | options)

for name in FUNCTIONS:
    add(f"{name}/three", eclust, x=STATES, FUNcluster=name, k=3, graph=False)
    add(f"{name}/gap", eclust, x=BLOBS, FUNcluster=name, k_max=4, nboot=4, graph=False)
    judge = ONE_GROUP if name in TREES else None
    add(f"{name}/one", eclust, judge, x=BLOBS[:6], FUNcluster=name, k=1, graph=False)
for name in ("kmeans", "pam"):
    add(f"{name}/drawn", eclust, x=STATES, FUNcluster=name, k=2, stand=True)
    add(f"{name}/vector", eclust, x=[1.0, 2, 4, 8, 9], FUNcluster=name, k=2)
add("options", eclust, x=BLOBS, k_max=4, nboot=3, nstart=4, seed=5, verbose=True, graph=False)
add("manhattan", eclust, x=BLOBS, FUNcluster="pam", k=4, metric="manhattan", graph=False)
add("sampled", eclust, x=BLOBS, FUNcluster="clara", k=2, sampsize=6, graph=False)
add("centres", eclust, x=BLOBS, k=BLOBS[:4], graph=False)
add("dist", eclust, x=r.dist(STATES.head(6)), FUNcluster="pam", k=2, graph=False)
add("dist_as_data", eclust, x=r.dist(STATES.head(6)), FUNcluster="hclust", k=2, graph=False)
add(
    "tree",
    eclust,
    x=BLOBS,
    FUNcluster="hc",
    hc_method="single",
    hc_metric="kendall",
    nboot=3,
    k_max=4,
    graph=False,
)
add("bad/function", eclust, x=BLOBS, FUNcluster="dbscan")
for name, rule in {
    "global": {"method": "globalmax"},
    "wide": {"method": "firstSEmax", "SE.factor": 30},
    "no_method": {"SE.factor": 30},
    "no_factor": {"method": "firstmax"},
}.items():
    cases.add(
        f"eclust/rule/{name}",
        "factoextra::eclust(x, 'pam', gap_maxSE = rule, nboot = 5, graph = F, verbose = F)$nbclust",
        lambda x, rule: eclust(x, "pam", gap_maxSE=rule, nboot=5, graph=False).nbclust,
        x=inputs.USARRESTS,
        rule=rule,
    )

add("named", hkmeans, x=STATES, k=3)
add("one", hkmeans, ONE_GROUP, x=STATES, k=1)
add("vector", hkmeans, x=[1, 2, 5, 7, 11], k=2)
add(
    "options",
    hkmeans,
    x=inputs.RATINGS,
    k=4,
    hc_metric="man",
    hc_method="single",
    km_algorithm="Lloyd",
    iter_max=1,
)
add("bad/k", hkmeans, x=STATES, k=13)

# The calls within a result are shortened as its own is.
SHORTEN = "fit[] <- lapply(fit, short_call); fit <- short_call(fit)"
for name, (code, python) in {
    "hcut": ("hcut(x, 3)", lambda x: hcut(x, 3)),
    "hcut_scaled": ("hcut(x, 3, stand = TRUE)", lambda x: hcut(x, 3, stand=True)),
    "hcut_agnes": ("hcut(x, 3, hc_func = 'agnes')", lambda x: hcut(x, 3, hc_func="agnes")),
    "kmeans": ("eclust(x, k = 3, graph = FALSE)", lambda x: eclust(x, k=3, graph=False)),
    "pam": ("eclust(x, 'pam', 3, graph = FALSE)", lambda x: eclust(x, "pam", 3, graph=False)),
    "hkmeans": ("hkmeans(x, 3)", lambda x: hkmeans(x, 3)),
}.items():
    fit = f"fit <- factoextra::{code}; {SHORTEN}"
    cases.add(f"str/{name}", f"{fit}; str(fit)", lambda x, f=python: r.str(f(x)), x=STATES)
    cases.add_printed(
        f"summary/{name}", f"{fit}; summary(fit)", lambda x, f=python: r.summary(f(x)), x=STATES
    )
for name, x in {"named": STATES, "default": STATES.reset_index(drop=True), "bare": BLOBS}.items():
    cases.add_printed(
        f"silinfo/{name}", "factoextra::hcut(x, 3)$silinfo", lambda x: hcut(x, 3).silinfo, x=x
    )
for name in ("kmeans", "pam", "clara"):
    cases.add(
        f"tic/{name}",
        "factoextra::eclust(x, f, k = 3, graph = FALSE)$cluster",
        lambda x, f: eclust(x, f, k=3, graph=False).cluster,
        x=inputs.TIC,
        f=name,
    )

test_recorded = cases.as_test()


def test_the_chapters_distances():
    square = r.as_matrix(get_dist(inputs.TIC.make(), "euclidea")).iloc[:5, :5]
    assert square.index.tolist() == ["BE", "BG", "CZ", "DK", "DE"]
    assert r.round(r.as_dist(square), 6).values.tolist() == [
        6.421631, 2.417212, 1.870962, 2.304686, 4.616177,
        7.988106, 4.871235, 3.765714, 1.366011, 3.607589,
    ]  # fmt: skip


def test_the_chapters_four_methods_find_the_same_groups():
    tic = inputs.TIC.make()
    fits = [hcut(tic, 3), *(eclust(tic, f, k=3, graph=False) for f in ("kmeans", "pam", "clara"))]
    groups = [
        {frozenset(rows) for rows in tic.groupby(fit.cluster).groups.values()} for fit in fits
    ]
    assert all(found == groups[0] for found in groups)
    assert {"BG", "EL", "RO"} in groups[0]


@pytest.mark.parametrize("name", TREES)
def test_results_are_trees(name):
    fit = eclust(STATES, name, 3, graph=False)
    assert r.cutree(fit, 3).equals(fit.cluster)
    assert fit.cluster.index.equals(STATES.index)
    assert len(fviz_dend(fit, rect=True).patches) == 3


def test_trees_are_drawn():
    assert r.plot(hcut(STATES, 3)).get_ylabel() == "Height"
    ax = hkmeans_tree(hkmeans(STATES, 3), cex=0.6)
    assert len(ax.patches) == 3
    ax.clear()
    eclust(STATES, "hclust", 1, ax=ax)
    assert ax.get_title() == "Cluster Dendrogram"


@pytest.mark.parametrize("name", FUNCTIONS)
def test_results_pickle_and_own_their_data(name):
    x = BLOBS.copy()
    fit = eclust(x, name, 2, graph=name == "kmeans")
    x[:] = 0
    restored = pickle.loads(pickle.dumps(fit))
    assert str(restored) == str(fit)
    assert np.array_equal(restored.data, BLOBS)


def test_a_private_stream_leaves_the_shared_one_alone():
    expected = eclust(BLOBS, k_max=4, nboot=3, graph=False)
    r.set_seed(1)
    fit = eclust(BLOBS, k_max=4, nboot=3, graph=False, rng=r.Rng())
    assert str(fit) + str(fit.gap_stat) == str(expected) + str(expected.gap_stat)
    assert r.runif(1) == r.runif(1, rng=r.Rng(1))


def test_duplicate_row_names_are_kept():
    x = pd.DataFrame(BLOBS, list("abc") * 5)
    fit = hcut(x, 3)
    assert fit.cluster.index.equals(x.index)
    assert sorted(fit.silinfo.widths.index) == sorted(x.index)


@pytest.mark.parametrize("function", [get_dist, hcut, eclust])
def test_a_constant_column_under_scaling_is_named(function):
    with pytest.raises(r.RError, match="column 'year' is constant"):
        function(STATES.assign(year=1973), stand=True)


def test_arguments_that_r_swallows_get_a_warning():
    with pytest.warns(r.RWarning, match="unused argument.* method"):
        assert eclust(STATES, "hclust", 2, graph=False, method="single").method == "ward.D2"


def test_one_cluster_of_one_column_is_not_read_as_a_count():
    assert hkmeans([1, 2, 3, 4, 5], 1).size.tolist() == [5]


@live(20, x=strategies.matrices(missing=True), method=st.sampled_from(METRICS))
def test_live_get_dist(x, method):
    assert_matches(get_dist, x=x, method=method)


@live(
    30,
    x=strategies.matrices(rows=(3, 25)),
    k=st.integers(1, 5),
    tree=st.sampled_from(TREES),
    method=st.sampled_from(["ward.D2", "ward.D", "single", "complete", "average"]),
)
def test_live_hcut(x, k, tree, method):
    assume_r_cuts(into_one_group=k == 1)
    assert_matches(hcut, x=x, k=k, hc_func=tree, hc_method=method)


@live(30, x=strategies.matrices(rows=(10, 25)), k=st.integers(1, 4), f=st.sampled_from(FUNCTIONS))
def test_live_eclust(x, k, f):
    assume_r_cuts(into_one_group=k == 1 and f in TREES)
    assert_matches(eclust, x=x, FUNcluster=f, k=k, graph=False)


@live(20, x=strategies.matrices(rows=(4, 25)), k=st.integers(2, 4))
def test_live_hkmeans(x, k):
    assert_matches(hkmeans, x=x, k=k)
