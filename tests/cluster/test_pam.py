import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.cluster.calls import add_call, assert_matches_where_r_answers, call
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

VARIANTS = ("original", "o_1", "o_2", "f_3", "f_4", "f_5", "faster")
RUSPINI = inputs.dataset("ruspini")
SMALL = inputs.RATINGS[:9]
NAMED = pd.DataFrame(SMALL, list("abcdefghi"), list("xyz"))
# Data on which the variants part ways, through ties and through rounding.
TIED = {
    "ratings": inputs.ratings(40, 3, seed=4),
    "tenths": inputs.ratings(40, 2, seed=6) / 10,
    "more_tenths": inputs.ratings(60, 3, seed=2) / 10,
    "wide": inputs.ratings(1500, 5) / 10,  # several strips, and threads
}
BULKY = ("diss", "data")
ALL_BUT_THE_SEARCH = (*BULKY, "medoids", "silinfo$widths", "isolation")

cases = Cases(__name__)


def add(id, **options):
    add_call(cases, id, r.pam, **options)


for pamonce in range(7):
    add(f"tic/{pamonce}", x=inputs.TIC_DIST, k=3, pamonce=pamonce)
    add(f"linnerud/{pamonce}", x=inputs.LINNERUD, k=4, pamonce=pamonce, ignore=BULKY)
    add(f"usarrests/{pamonce}", x=inputs.USARRESTS, k=6, pamonce=pamonce, ignore=ALL_BUT_THE_SEARCH)
    for name, x in TIED.items():
        options = {"x": x, "metric": "manhattan", "pamonce": pamonce, "ignore": ALL_BUT_THE_SEARCH}
        add(f"{name}/{pamonce}", k=7, **options)
        add(f"{name}/{pamonce}/given", k=5, medoids=[9, 2, 5, 3, 4], **options)
    add(f"negative/{pamonce}", x=3 - r.dist(inputs.RATINGS), k=3, pamonce=pamonce, ignore=BULKY)
    for seed in (9, 188):  # here it matters which of two equally good swaps is made
        options = {"metric": "manhattan", "pamonce": pamonce, "ignore": ALL_BUT_THE_SEARCH}
        x, start = inputs.ratings(24, 2, seed), [1, 2, 3, 4, 5, 6]
        add(f"tied_swaps/{seed}/{pamonce}", x=x, k=6, medoids=start, **options)
for variant in VARIANTS:
    add(f"variant/{variant}", x=TIED["tenths"], k=4, variant=variant, ignore=ALL_BUT_THE_SEARCH)
add("tic/table", x=inputs.TIC, k=3, ignore=("data", "medoids"))
add("ruspini", x=RUSPINI, k=4, printed=True)
add("usarrests/stand", x=inputs.USARRESTS, k=4, stand=True, metric="man", printed=True)
add("cities", x=inputs.dataset("UScitiesD"), k=3, printed=True)
add(
    "iris", x=inputs.IRIS, k=3, printed=True, ignore=("silinfo$widths@dimnames", "medoids@dimnames")
)
add("duplicates", x=inputs.DUPLICATES, k=3, printed=True)
add("duplicates/as_medoids", x=inputs.DUPLICATES, k=6)
add("identical", x=inputs.IDENTICAL, k=2)
add("two_rows", x=inputs.TWO_ROWS, k=1, printed=True)
add("vector", x=[1, 2, 4, 10, 11], k=2, printed=True)
add("missing", x=inputs.WITH_NA, k=3)
add("missing/stand", x=inputs.WITH_NA, k=3, stand=True)
add("constant_column/stand", x=np.c_[SMALL, np.ones(9)], k=2, stand=True)
add("one_cluster/given", x=SMALL, k=1, medoids=[1])
add("no_swap", x=SMALL, k=3, do_swap=False, medoids=[3, 1, 2])
add("nstart", x=TIED["ratings"], k=6, nstart=5, trace_lev=1, ignore=ALL_BUT_THE_SEARCH)
add("nstart/zero", x=SMALL, k=2, nstart=0, ignore=BULKY)
add("nstart/build", x=SMALL, k=2, nstart=3, medoids=None, ignore=BULKY)
add("faster/build", x=SMALL, k=2, variant="faster", medoids=None, ignore=BULKY)
add("cluster_only", x=NAMED, k=3, cluster_only=True)
add("keep_nothing", x=NAMED, k=2, keep_diss=False, keep_data=False, printed=True)
add("diss/kept", x=r.dist(NAMED), k=2, keep_diss=True)
add("diss/vector", x=r.dist(SMALL).values, k=2, diss=True, printed=True)
add("diss/square", x=r.as_matrix(r.dist(SMALL)), k=2, diss=True)
add("trace/3", x=inputs.RATINGS, k=3, trace_lev=3, cluster_only=True)
add("trace/follow_ups", x=RUSPINI, k=4, medoids=[1, 2, 3, 4], pamonce=4, trace_lev=2, value=False)
for name, options in {
    "k_too_large": {"k": 9},
    "k_zero": {"k": 0},
    "both_spellings": {"k": 2, "variant": "o_1", "pamonce": 1},
    "ambiguous_variant": {"k": 2, "variant": "f"},
    "metric": {"k": 2, "metric": "maximum"},
    "medoid_zero": {"k": 2, "medoids": [0, 1]},
    "medoid_repeated": {"k": 2, "medoids": [1, 1]},
    "medoids_too_few": {"k": 2, "medoids": [1]},
    "random_without_nstart": {"k": 2, "medoids": "random"},
}.items():
    add(f"refused/{name}", x=SMALL, **options)
add("refused/keep_data", x=r.dist(SMALL), k=2, keep_data=True)
add("refused/missing_distance", x=r.dist([1, 2, np.nan]), k=2)
add("refused/no_shared_column", x=np.array([[1, np.nan], [np.nan, 2], [3, 4]]), k=2, nstart=2)
for name, (x, k) in {
    "ruspini": (RUSPINI, 4),
    "isolated": ([0, 4, 8, 12, 17, 18, 40, 41, 90], 4),
    "one_cluster": (NAMED, 1),
    "distances": (r.dist(NAMED), 2),
    "default_index": (pd.DataFrame(SMALL, columns=list("xyz")), 2),
}.items():
    cases.add_printed(
        f"summary/{name}", "summary(pam(x, k))", lambda x, k: r.summary(r.pam(x, k)), x=x, k=k
    )
    cases.add_printed(
        f"silinfo/{name}", "pam(x, k)$silinfo", lambda x, k: r.pam(x, k).silinfo, x=x, k=max(k, 2)
    )
test_recorded = cases.as_test()


@live(
    90,
    x=strategies.matrices(rows=(2, 40), missing=True),
    metric=st.sampled_from(["euclidean", "manhattan"]),
    k=st.integers(1, 8),
    pamonce=st.integers(0, 6),
    nstart=st.sampled_from([None, None, 1, 3]),
    stand=st.booleans(),
    do_swap=st.sampled_from([True, True, True, False]),
    trace_lev=st.integers(0, 3),
)
def test_live(**options):
    options["k"] = min(options["k"], len(options["x"]) - 1)
    assert_matches_where_r_answers(call(r.pam, options), r.pam, **options)


@live(20, x=strategies.matrices(rows=(5, 30)), k=st.integers(1, 4))
def test_live_summary(x, k):
    assert_matches_r(
        "summary(pam(x, k))", lambda x, k: r.summary(r.pam(x, k)), printed=True, x=x, k=k
    )


def test_stops_with_a_warning_where_r_loops_for_ever():
    x = np.array([[1, 4], [1, 4], [4, 2], [4, 2], [2, 4], [1, 4], [3, 3], [4, 2], [3, 3]]) / 10
    with pytest.warns(r.RWarning, match="round in a circle"):
        fit = r.pam(x, 4, pamonce=2)
    assert fit.clustering.tolist() == [1, 1, 2, 2, 3, 1, 4, 2, 4]  # the four distinct rows


@pytest.mark.parametrize("index", [pd.RangeIndex(9), pd.Index([5, 5, 1, 1, 7, 7, 0, 0, 3])])
def test_keeps_the_index(index):
    bare, fit = r.pam(SMALL, 3), r.pam(pd.DataFrame(SMALL, index), 3)
    assert fit.clustering.index.equals(index)
    assert fit.medoids.index.equals(index[bare.id_med - 1])
    assert fit.silinfo.widths.index.equals(index[bare.silinfo.widths.index - 1])


def test_a_private_stream_leaves_the_shared_one_alone():
    r.set_seed(3)
    private = r.pam(inputs.RATINGS, 4, nstart=2, do_swap=False, rng=r.Rng(3))
    shared = r.pam(inputs.RATINGS, 4, nstart=2, do_swap=False)
    assert np.array_equal(private.id_med, shared.id_med)


@pytest.mark.parametrize("threads", ["1", "8"])
def test_any_number_of_threads_gives_the_same_bits(threads, monkeypatch):
    expected = r.pam(TIED["wide"], 4)
    monkeypatch.setenv("RCOMPAT_NUM_THREADS", threads)
    fit = r.pam(TIED["wide"], 4)
    assert fit.objective.equals(expected.objective)
    assert fit.silinfo.widths.equals(expected.silinfo.widths)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: r.pam(SMALL, 2, medoids=[0, 1]), "indices start at 1"),
        (lambda: r.pam(SMALL, np.nan), "'k' must be a finite number"),
        (lambda: r.pam(SMALL, 2, pamonce=7), "'pamonce' must be at most 6"),
        (lambda: r.pam(r.data("iris"), 3), "'Species' is a factor"),
        (lambda: r.pam([1, np.inf, 2], 2), "row 2, column 1 is infinite"),
        (lambda: r.pam(r.as_dist([1e308, 1, 1]), 2), "rescale"),
    ],
)
def test_bad_input(attempt, cause):
    with pytest.raises(r.RError, match=cause):
        attempt()


def test_refuses_what_cannot_fit():
    with pytest.raises(MemoryError, match=r"pam on 400,000 objects needs .* clara"):
        r.pam(np.zeros(400_000), 2)
