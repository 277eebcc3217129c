import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat import fpc
from rcompat._core import progress
from tests.fpc.shared import BLOBS, KINDS, STATES, TIED, both, in_r, some_of
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

cases = Cases(__name__, judge="4.5")
SCHEMES = ["subset", "noise", "boot", "bojit", "jitter"]
KMEANS = {"clustermethod": fpc.kmeansCBI}
TREE = {"clustermethod": fpc.hclustCBI, "method": "average"}
DIST_TREE = {"clustermethod": fpc.disthclustCBI, "method": "complete"}
PAM = {"clustermethod": fpc.claraCBI}
# Whether the method is given distances, and its options.
METHODS = {
    "kmeans": (False, KMEANS | {"k": 3}),
    "kmeans/choosing": (False, KMEANS | {"krange": [2, 3, 4], "runs": 2, "scaling": True}),
    "hclust": (False, TREE | {"k": 5, "noisecut": 1}),
    "hclust/height": (False, TREE | {"k": 1.5, "cut": "level"}),
    "disthclust": (True, DIST_TREE | {"k": 7, "noisecut": 2, "noisemethod": True}),
    "pamk": (True, {"clustermethod": fpc.pamkCBI, "krange": [2, 3]}),
    "pam": (False, PAM | {"k": 3}),
    "clara": (False, PAM | {"k": 2, "usepam": False, "rngR": True}),
}
RULES = {
    "kmeans": (False, {}),
    "kmeans/scaled": (False, {"scaling": True, "centroidname": "centers"}),
    "pam": (False, PAM),
    **{f"tree/{rule}": (False, TREE | {"classification": rule})
       for rule in ("centroid", "averagedist", "fn", "knn")},
    "tree/3 neighbours": (False, TREE | {"classification": "knn", "nnk": 3}),
    "dist/pam": (True, PAM | {"distances": True}),
    **{f"dist/{rule}": (True, DIST_TREE | {"classification": rule, "distances": True})
       for rule in ("averagedist", "fn", "knn")},
}  # fmt: skip
SHOWN = {"printed": True, "ignore": ["result$result", "result$clusterlist"]}


def boot(method, **options):
    on_dist, own = METHODS[method]
    schemes = ["subset", "boot"] if on_dist else SCHEMES
    return both(fpc.clusterboot, {"B": 2, "bootmethod": schemes} | own | options, on_dist)


def strength(rule, **options):
    on_dist, own = RULES[rule]
    return both(fpc.prediction_strength, {"Gmax": 4, "M": 3} | own | options, on_dist)


for method in METHODS:
    cases.add(f"clusterboot/{method}", *boot(method, count=False), x=TIED, **SHOWN)
cases.add("clusterboot/names", *boot("kmeans", bootmethod="boot", seed=7), x=STATES, printed=True)
cases.add(
    "clusterboot/tuned",
    *boot("pam", multipleboot=True, subtuning=9, jittertuning=0.9, noisetuning=[0.6, 1]),
    x=BLOBS,
    **SHOWN,
)
cases.add("clusterboot/no nccl", *boot("hclust", noisemethod=True), x=TIED)
cases.add("clusterboot/no method", *both(fpc.clusterboot, {}), x=TIED)
for rule in RULES:
    cases.add(f"strength/{rule}", *strength(rule), x=TIED, printed=True)
cases.add("strength/from 3", *strength("kmeans", Gmin=3, count=True), x=STATES, printed=True)
cases.add("strength/from 1", *strength("pam", Gmin=1, cutoff=0.3), x=BLOBS, printed=True)
cases.add("strength/dist as a table", *both(fpc.prediction_strength, {"Gmax": 3}, True), x=STATES)


def printed_in_part(x):
    fit = fpc.clusterboot(x, B=2, k=2, count=False, **PAM)
    r.print(fit, statistics=["recovery", "dissolution"])


cases.add(
    "clusterboot/statistics",
    "print(fpc::clusterboot(x, B = 2, k = 2, count = FALSE, clustermethod = fpc::claraCBI),"
    " statistics = c('recovery', 'dissolution'))",
    printed_in_part,
    x=TIED,
    value=False,
)
test_recorded = cases.as_test()
TABLES = strategies.matrices(rows=(30, 60), columns=(2, 4), kinds=KINDS)


@live(
    40,
    judge="4.5",
    x=TABLES,
    method=st.sampled_from(list(METHODS)),
    options=some_of(multipleboot=[True], seed=[5], dissolution=[0.7], recover=[0.5]),
)
def test_clusterboot_live(x, method, options):
    assert_matches_r(*boot(method, **options), x=x, printed=True, ignore=["result$result"])


@live(30, judge="4.5", x=TABLES, scheme=st.sampled_from(SCHEMES))
def test_a_method_of_ones_own_gets_the_same_resample(x, scheme):
    options = {"B": 1, "bootmethod": scheme, "noisetuning": [0.3, 3], "count": False}

    def ours(x):
        seen = []

        def method(rows):
            seen.append(rows)
            return {"nc": 1, "clusterlist": [rows[:, 0] > 0], "partition": np.ones(len(rows))}

        return [fpc.clusterboot(x, clustermethod=method, **options)[f"{scheme}mean"], seen[-1]]

    code = f"""
        method <- function(rows) {{
          seen <<- unname(rows)
          list(nc = 1, clusterlist = list(rows[, 1] > 0), partition = rep(1, nrow(rows)))
        }}
        seen <- NULL
        fit <- fpc::clusterboot(x, clustermethod = method{in_r(options)})
        list(fit${scheme}mean, seen)
    """
    assert_matches_r(code, ours, x=x)


@live(40, judge="4.5", x=TABLES, rule=st.sampled_from(list(RULES)))
def test_prediction_strength_live(x, rule):
    assert_matches_r(*strength(rule), x=x, printed=True)


def test_threads_and_the_quick_path_change_nothing(monkeypatch):
    x, outcomes = inputs.ratings(500, 4), []
    # Naming `runs` makes each round call the interface function.
    for threads, options in (("1", {}), ("3", {}), ("3", {"runs": 1})):
        monkeypatch.setenv("RCOMPAT_NUM_THREADS", threads)
        rng = r.Rng(1)
        fit = fpc.clusterboot(x, 40, k=4, count=False, rng=rng, **KMEANS, **options)
        strengths = fpc.prediction_strength(x, 4, 4, 1, runs=60, rng=rng).mean_pred
        outcomes.append(fit.bootresult.tobytes() + strengths.tobytes() + rng.random_seed.tobytes())
    assert len(set(outcomes)) == 1


def test_a_private_stream_leaves_the_shared_one_alone():
    r.set_seed(2)
    shared = fpc.clusterboot(TIED, 2, seed=9, krange=[2, 3], count=False, **KMEANS)
    r.set_seed(3)
    own = fpc.clusterboot(TIED, 2, seed=9, krange=[2, 3], count=False, rng=r.Rng(1), **KMEANS)
    assert r.runif(1) == r.runif(1, rng=r.Rng(3))
    assert np.array_equal(own.bootresult, shared.bootresult)


def test_long_runs_show_a_bar(monkeypatch, capsys):
    monkeypatch.setattr(progress, "DELAY_SECONDS", -1)
    monkeypatch.setattr(progress, "is_watched", lambda: True)
    fpc.clusterboot(TIED, 3, k=2, count=False, **KMEANS)
    fpc.prediction_strength(TIED, 2, 2, 3)
    shown = capsys.readouterr().err
    assert "clusterboot:" in shown
    assert "prediction_strength:" in shown


def test_mixed_columns_reach_a_method_of_ones_own():
    def by_gower(rows):
        return fpc.claraCBI(r.daisy(rows), 3)

    flower, options = r.data("flower"), {"B": 3, "seed": 1, "count": False}
    fit = fpc.clusterboot(flower, clustermethod=by_gower, datatomatrix=False, **options)
    assert fit.partition.equals(r.pam(r.daisy(flower), 3).clustering)
    assert fit.bootresult.shape == (3, 3)


def test_a_dist_that_r_takes_for_a_table_is_pointed_out():
    with pytest.warns(r.PitfallWarning, match="distances=True"):
        fpc.prediction_strength(r.dist(TIED), 2, 2, 1)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"clustermethod": "kmeansCBI"}, "pass the function itself"),
        ({"clustermethod": r.pam}, "returned no 'partition'.*interface function"),
        ({"k": [1, 2]}, "kmeansruns found one cluster"),
        ({"k": 20}, "more cluster centers.*\\n.*not a resample of 'boot'"),
        ({"B": 0}, "'B' must be at least 1"),
        ({"bootmethod": "b"}, "bootmethod='b' is unknown"),
        ({"bootmethod": "subset", "subtuning": 25}, "'subtuning' must be at most 24"),
        ({"bootmethod": "noise", "datatomatrix": False}, "needs rows of numbers"),
        ({"bootmethod": "noise", "noisetuning": 2}, "a probability and a width"),
        ({"multipleboot": True, "bscompare": False}, "only the first two rows"),
        ({"distances": True}, "24 x 3"),
    ],
)
def test_bad_input_to_clusterboot(options, cause):
    with pytest.raises(r.RError, match=cause):
        fpc.clusterboot(TIED, **KMEANS | {"k": 2, "count": False} | options)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"Gmin": 4, "Gmax": 3}, "'Gmax' must be at least 4"),
        ({"Gmax": 13}, "'Gmax' must be at most 12"),
        ({"classification": "c"}, "classification='c' is unknown"),
        ({"centroidname": "size"}, "'size' must be finite rows"),
        ({"distances": True}, "24 x 3"),
    ],
)
def test_bad_input_to_prediction_strength(options, cause):
    with pytest.raises(r.RError, match=cause):
        fpc.prediction_strength(TIED, **options)
