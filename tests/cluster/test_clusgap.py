import pickle

import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat._algorithms.fun_cluster import RULES
from rcompat._core import progress
from tests.harness import Cases, Input, assert_matches_r, inputs, live, strategies

cases = Cases(__name__)
BLOBS = inputs.blobs(24, 3)


def by_tree(x, k):
    return {"cluster": r.cutree(r.hclust(r.dist(x), "average"), k)}


def by_letters(x, k):
    return {"cluster": np.array(list("bAaB"))[by_tree(x, k)["cluster"] - 1]}


TREE = 'cutree(hclust(dist(x), "average"), k)'
FUNCTIONS = {
    "kmeans": Input("kmeans", lambda: r.kmeans),
    "pam": Input("pam", lambda: r.pam),
    "clara": Input("clara", lambda: r.clara),
    "tree": Input(f"function(x, k) list(cluster = {TREE})", lambda: by_tree),
    "letters": Input(
        f'function(x, k) list(cluster = c("b", "A", "a", "B")[{TREE}])', lambda: by_letters
    ),
}


def gap_case(**given):
    """The arguments of a case. Only the rotation passes through LAPACK; the rest is exact."""
    given = {"x": BLOBS, "FUNcluster": FUNCTIONS["kmeans"], "K_max": 4, "B": 5} | given
    given.setdefault("verbose", False)  # rpy2's R counts as interactive
    passed = ", ".join(f"{name.replace('_', '.')} = {name}" for name in given)
    tolerance = 0 if given.get("spaceH0") == "original" else 1e-12
    options = {"printed": True, "ignore": ["FUNcluster"], "tolerance": tolerance}
    return (f"clusGap({passed})", r.clusGap), options | given


def add(id, **given):
    call, options = gap_case(**given)
    cases.add(id, *call, **options)


for name, function in FUNCTIONS.items():
    for space in ("scaledPCA", "original"):
        add(f"{name}/{space}", FUNcluster=function, spaceH0=space)
for power in (2, 0.5):
    add(f"power/{power}", x=inputs.RATINGS, d_power=power, spaceH0="original")
add("usarrests", x=inputs.USARRESTS, nstart=3)
add("wide", x=inputs.blobs(6, 9))
add("one_column", x=BLOBS[:, :1])
add("constant_column", x=np.column_stack([BLOBS, np.ones(24)]), spaceH0="original")
add("no_spread", x=inputs.DUPLICATES, FUNcluster=FUNCTIONS["tree"], spaceH0="original")
add("fractional_k", K_max=2.5)
for count in (3, 50, 51):
    add(f"verbose/{count}", K_max=2, B=count, verbose=True)
add("bad/vector", x=BLOBS[:, 0])
add("bad/function", FUNcluster="kmeans")
add("bad/k", K_max=1)
add("bad/b", B=2.5)
add("bad/too_many", x=inputs.DUPLICATES, K_max=6)
add("bad/bare_labels", FUNcluster=Input("function(x, k) 1:24", lambda: lambda x, k: np.arange(24)))
add("bad/no_labels", FUNcluster=Input("function(x, k) list(a = 1)", lambda: lambda x, k: {"a": 1}))
cases.add(
    "one_set",
    'clusGap(x, pam, 3, 1, spaceH0 = "original", verbose = FALSE)$Tab',
    lambda x: r.clusGap(x, r.pam, 3, 1, spaceH0="original").Tab,
    x=BLOBS,
)
cases.add(
    "str",
    "g <- clusGap(x, f, 3, 2, verbose = FALSE); str(short_call(g))",
    lambda x, f: r.str(r.clusGap(x, f, 3, 2)),
    x=BLOBS,
    f=FUNCTIONS["tree"],
)
for rule in RULES:
    cases.add(
        f"print/{rule}",
        "g <- short_call(clusGap(x, pam, 5, 4, verbose = FALSE));"
        "print(g, method = rule, SE.factor = 2.5, digits = 3)",
        lambda x, rule: r.print(r.clusGap(x, r.pam, 5, 4), method=rule, SE_factor=2.5, digits=3),
        value=False,
        x=BLOBS,
        rule=rule,
    )
    for name, f in {"peaks": [2, 4.8, 5, 4, 6.9, 7], "missing": [1, np.nan, 3, 2, 5, 5]}.items():
        given = {"f": f, "SE_f": [0.3] * 6, "method": rule}
        cases.add(f"maxSE/{rule}/{name}", "maxSE(f, SE_f, method)", r.maxSE, **given)
for name, errors in {"short": [1, 2], "negative": [1, -1, 1], "missing": [1, np.nan, 1]}.items():
    cases.add(f"maxSE/bad/{name}", "maxSE(f, SE_f)", r.maxSE, f=[1, 2, 3], SE_f=errors)

cases.mark_c_library("*")
test_recorded = cases.as_test()


def test_bad_input_is_refused_before_any_clustering():
    with pytest.raises(r.RError, match="missing values in 'x': row 4, column 4"):
        r.clusGap(inputs.WITH_NA, pytest.fail, 3)
    with pytest.raises(r.RError, match="should be one of “scaledPCA”, “original”"):
        r.clusGap(BLOBS, pytest.fail, 3, spaceH0="cube")


def test_a_private_stream_reaches_the_clustering_function():
    r.set_seed(7)
    shared = r.clusGap(BLOBS, r.kmeans, 5, 3)
    r.set_seed(1)
    assert r.clusGap(BLOBS, r.kmeans, 5, 3, rng=r.Rng(7)).Tab.equals(shared.Tab)
    assert r.runif(1) == r.runif(1, rng=r.Rng(1))


def test_a_careless_function_cannot_change_the_data():
    def careless(x, k):
        labels = by_tree(x, k)
        x[:] = 0
        return labels

    x = BLOBS.copy()
    gap = r.clusGap(x, careless, 3, 2, rng=r.Rng(1))
    assert gap.Tab.equals(r.clusGap(BLOBS, by_tree, 3, 2, rng=r.Rng(1)).Tab)
    assert np.array_equal(x, BLOBS)
    assert str(pickle.loads(pickle.dumps(gap))) == str(gap)


@pytest.mark.parametrize(("verbose", "has_bar"), [(None, True), (False, False)])
def test_progress_bar(monkeypatch, capsys, verbose, has_bar):
    monkeypatch.setattr(progress, "DELAY_SECONDS", -1)
    monkeypatch.setattr(progress, "is_watched", lambda: True)
    r.clusGap(BLOBS, r.kmeans, 2, 3, verbose=verbose)
    assert ("clusGap" in capsys.readouterr().err) == has_bar


@live(
    25,
    x=strategies.matrices(rows=(8, 25)),
    name=st.sampled_from(sorted(FUNCTIONS)),
    power=st.sampled_from([1, 2, 1.5]),
)
def test_live_original(x, name, power):
    call, options = gap_case(x=x, FUNcluster=FUNCTIONS[name], d_power=power, spaceH0="original")
    assert_matches_r(*call, **options | {"printed": False})  # R cannot print a gap of NaN


@live(15, x=strategies.matrices(rows=(8, 25), kinds=["normal", "ratings"]))
def test_live_rotated(x):
    call, options = gap_case(x=x)
    assert_matches_r(*call, **options)


@live(
    f=st.lists(st.sampled_from([0.0, 0.5, 1.0, 2.0, np.inf]), min_size=1, max_size=6),
    method=st.sampled_from(RULES),
    factor=st.sampled_from([0, 1, 2]),
)
def test_live_maxse(f, method, factor):
    given = {"f": f, "SE_f": np.resize([0.5, 0.25], len(f)), "method": method, "SE_factor": factor}
    assert_matches_r("maxSE(f, SE_f, method, SE_factor)", r.maxSE, **given)
