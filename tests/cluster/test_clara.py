import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.cluster.calls import add_call, assert_matches_where_r_answers, call
from tests.harness import Cases, inputs, live, strategies

METRICS = ("euclidean", "manhattan", "jaccard")
RUSPINI = inputs.dataset("ruspini")
SMALL = inputs.RATINGS[:9]
NAMED = pd.DataFrame(SMALL, list("abcdefghi"), list("xyz"))
TENTHS = inputs.ratings(120, 3, seed=4) / 10
BINARY = (inputs.ratings(60, 9, seed=5) > 2).astype(float)
GAPS = np.where(inputs.ratings(60, 9, seed=6) == 1, np.nan, inputs.ratings(60, 9, seed=7) / 3)
SPARSE = np.where(inputs.ratings(40, 3, seed=8) == 1, np.nan, inputs.blobs(40, 3))
BULKY = ("diss", "data", "silinfo$widths")

cases = Cases(__name__)


def add(id, **options):
    add_call(cases, id, r.clara, **options)


for pamLike in (False, True):
    for rngR in (False, True):
        options = {"pamLike": pamLike, "rngR": rngR, "ignore": BULKY}
        kind = f"{'pam' if pamLike else 'clara'}_swap/{'r' if rngR else 'own'}_generator"
        add(f"usarrests/{kind}", x=inputs.USARRESTS, k=4, sampsize=20, **options)
        add(f"linnerud/{kind}", x=inputs.LINNERUD, k=3, sampsize=14, **options)
        add(f"tenths/{kind}", x=TENTHS, k=6, metric="manhattan", samples=8, **options)
for metric in METRICS:
    add(f"binary/{metric}", x=BINARY, k=4, metric=metric, sampsize=12)
    for correct_d in (False, True):
        options = {"metric": metric, "correct_d": correct_d, "ignore": ["data"]}
        add(f"missing/{metric}/{correct_d}", x=GAPS, k=3, sampsize=10, **options)
add("tic", x=inputs.TIC, k=3, ignore=("data", "medoids"))
add("ruspini", x=RUSPINI, k=4, printed=True)
add("usarrests/stand", x=inputs.USARRESTS, k=3, stand=True, printed=True, ignore=["diss"])
add("many_rows", x=inputs.ratings(70_000, 4) / 10, k=8, samples=3, printed=True, ignore=BULKY)
add("large_samples", x=inputs.blobs(2500, 3), k=5, samples=2, sampsize=1100, ignore=BULKY)
add("rows_of_zeros", x=np.r_[BINARY[:12], np.zeros((3, 9))], k=3, metric="jaccard", sampsize=9)
add("rows_of_zeros/no_objective", x=[1, 0, 0, 1], k=1, metric="jaccard", printed=True)
add("duplicates", x=inputs.DUPLICATES, k=6, printed=True)
add("identical", x=inputs.IDENTICAL, k=2)
add("two_rows", x=inputs.TWO_ROWS, k=1, printed=True)
add("vector", x=[1, 2, 4, 10, 11], k=2, sampsize=3)
add("missing/warning", x=inputs.WITH_NA, k=2)
add("missing/void_samples", x=SPARSE, k=2, sampsize=8, samples=12, correct_d=True, trace=1)
add("constant_column", x=np.c_[SMALL, np.ones(9)], k=2, stand=True, correct_d=True)
add("cluster_only", x=NAMED, k=3, cluster_only=True, trace=1)
add("no_medoids", x=NAMED, k=2, medoids_x=False, sampsize=6, trace=1, printed=True)
add("no_data", x=NAMED, k=2, keep_data=False, stand=True)
for name, options in {
    "k_too_large": {"k": 9},
    "sample_too_small": {"k": 2, "sampsize": 2},
    "sample_too_large": {"k": 2, "sampsize": 10},
    "no_samples": {"k": 2, "samples": 0},
    "metric": {"k": 2, "metric": "maximum"},
    "data_without_medoids": {"k": 2, "medoids_x": False, "keep_data": True},
}.items():
    add(f"refused/{name}", x=SMALL, **options)
add("refused/distances", x=r.dist(SMALL), k=2)
add("refused/infinite", x=[1, np.inf, 3], k=2)
add("refused/disjoint", x=np.array([[1, np.nan], [np.nan, 2], [3, 4]]), k=2, correct_d=True)
for count in (1, 12, 13):
    x = np.r_[SMALL, np.full((count, 3), np.nan)]
    add(f"refused/empty_rows/{count}", x=x, k=2, correct_d=True)
for name, (x, k) in {
    "usarrests": (inputs.USARRESTS, 3),
    "one_cluster": (NAMED, 1),
    "default_index": (pd.DataFrame(SMALL, columns=list("xyz")), 2),
}.items():
    cases.add_printed(
        f"summary/{name}",
        "summary(clara(x, k, sampsize = 7))",
        lambda x, k: r.summary(r.clara(x, k, sampsize=7)),
        x=x,
        k=k,
    )
add_call(cases, "error/no_values", r.clara, x=inputs.IDENTICAL, k=2, stand=True, correct_d=True)
test_recorded = cases.as_test()


@live(
    90,
    x=strategies.matrices(rows=(3, 60), columns=(2, 6), missing=True),
    k=st.integers(1, 6),
    metric=st.sampled_from(METRICS[:2]),
    stand=st.booleans(),
    samples=st.integers(1, 6),
    sampsize=st.integers(2, 40),
    trace=st.integers(0, 1),
    rngR=st.booleans(),
    pamLike=st.booleans(),
    correct_d=st.booleans(),
)
def test_live(**options):
    n = len(options["x"])
    options["k"] = min(options["k"], n - 1)
    options["sampsize"] = min(max(options["sampsize"], options["k"] + 1), n)
    assert_matches_where_r_answers(call(r.clara, options), r.clara, **options)


@live(20, x=strategies.matrices((12, 60), (5, 9), ["binary"]), k=st.integers(1, 5))
def test_live_jaccard(**options):
    options |= {"metric": "jaccard", "stand": False, "sampsize": 11}
    assert_matches_where_r_answers(
        f"summary({call(r.clara, options)})",
        lambda **given: r.summary(r.clara(**given)),
        **options,
    )


def test_warns_where_r_leaves_a_medoid_out():
    x = [[0, 0], [0, 0], [0, np.nan], [5, 5], [5, 5]]
    with pytest.warns(r.RWarning, match="nearest to no row"):
        fit = r.clara(x, 3, correct_d=True)
    assert fit.clustering[fit.i_med - 1].tolist() == [1, 2, 3]


def test_a_private_stream_leaves_the_shared_one_alone():
    r.set_seed(3)
    private = r.clara(TENTHS, 3, rngR=True, rng=r.Rng(3))
    assert np.array_equal(private.sample, r.clara(TENTHS, 3, rngR=True).sample)


def test_keeps_the_index():
    index = pd.Index([5, 5, 1, 1, 7, 7, 0, 0, 3])
    bare, fit = r.clara(SMALL, 2, sampsize=5), r.clara(pd.DataFrame(SMALL, index), 2, sampsize=5)
    assert fit.clustering.index.equals(index)
    assert fit.sample.equals(index[bare.sample - 1])


def test_a_deeper_trace_is_refused():
    with pytest.raises(NotImplementedError, match="trace"):
        r.clara(SMALL, 2, trace=2)
