from functools import partial

import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat._algorithms.normal import normal_probability
from rcompat.fpc import calinhara, cluster_stats, dudahart2
from tests.fpc.shared import STATES, TIED, in_r, labels_for, some_of
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

cases = Cases(__name__, judge="4.5")
LABELS = np.array([1, 2, 2, 3, 1, 1, 4, 2, 3, 3, 1, 2, 1, 3])
OTHER = np.arange(14) % 3 + 1


def stats_of(x, labels, other=None, **options):
    return cluster_stats(r.dist(x), labels, other, **options)


def add(id, labels, x=STATES, printed=False, **options):
    code = f"warn_once(fpc::cluster.stats(dist(x), labels, other{in_r(options)}))"
    call = partial(stats_of, **options)
    cases.add(id, code, call, x=x, labels=labels, other=OTHER, printed=printed)


add("singleton", LABELS, printed=True, G2=True, G3=True)
add("ties", LABELS, TIED[:14], G2=True, G3=True, sepprob=0.5)
add("noise", OTHER, noisecluster=True, G2=True, G3=True)
add("noise/apart", LABELS, noisecluster=True, sepwithnoise=False, sepprob=0.3)
add("noise/one cluster", OTHER % 2 + 1, noisecluster=True, sepwithnoise=False)
add("renumbered", LABELS - 1, aggregateonly=True, printed=True)
add("switched off", LABELS, silhouette=False, wgap=False, sepindex=False, aggregateonly=True)
add("compare only", LABELS, compareonly=True, printed=True)
add("one cluster", np.ones(14), silhouette=False, G2=True, G3=True, printed=True)
add("one cluster/silhouette", np.ones(14))
add("singletons", np.arange(1, 15), np.arange(14.0), silhouette=False, aggregateonly=True)
add("identical rows", OTHER, np.ones((14, 2)), aggregateonly=True, printed=True)
add("missing label", np.where(LABELS == 4, np.nan, LABELS))
cases.add(
    "square matrix",
    "fpc::cluster.stats(as.matrix(dist(x)), labels, aggregateonly = TRUE)",
    lambda x, labels: cluster_stats(r.as_matrix(r.dist(x)), labels, aggregateonly=True),
    x=STATES,
    labels=LABELS,
)
for id, labels in {"plain": LABELS, "noise": LABELS - 1, "one": np.ones(14)}.items():
    cases.add(
        f"calinhara/{id}",
        "c(fpc::calinhara(x, labels), fpc::calinhara(x, labels, 2))",
        lambda x, labels: [calinhara(x, labels), calinhara(x, labels, 2)],
        x=STATES,
        labels=labels,
    )
for id, x in {"states": STATES, "ties": TIED[:14], "missing": inputs.WITH_NA[OTHER]}.items():
    cases.add(
        f"dudahart2/{id}",
        "fpc::dudahart2(x, clustering, 0.05)",
        partial(dudahart2, alpha=0.05),
        x=x,
        clustering=OTHER % 2 + 1,
        printed=True,
    )
cases.mark_c_library("*")
test_recorded = cases.as_test()
SWITCH = [True, False]


@live(
    judge="4.5",
    x=strategies.matrices(rows=(8, 70)),
    k=st.integers(3, 6),
    seed=strategies.seeds,
    options=some_of(noisecluster=SWITCH, sepwithnoise=SWITCH, sepprob=[0, 0.35, 1]),
)
def test_live(x, k, seed, options):
    assert_matches_r(
        f"fpc::cluster.stats(dist(x), labels, other, G2 = TRUE, G3 = TRUE{in_r(options)})",
        partial(stats_of, G2=True, G3=True, **options),
        x=x,
        labels=labels_for(len(x), k, seed),
        other=labels_for(len(x), 3, seed + 1),
    )


@live(judge="4.5", x=strategies.matrices(rows=(6, 70)), k=st.integers(2, 5), seed=strategies.seeds)
def test_scatter_criteria_live(x, k, seed):
    given = {"x": x, "clustering": labels_for(len(x), k, seed)}
    assert_matches_r("fpc::calinhara(x, clustering)", calinhara, **given)
    assert_matches_r("fpc::dudahart2(x, clustering)", dudahart2, **given)


@pytest.mark.live(judge="4.5")
def test_the_p_value_has_the_bits_of_pnorm():
    z = r.runif(5000, -10, 10, rng=r.Rng(1))
    assert_matches_r("1 - pnorm(z)", lambda z: [1 - normal_probability(each) for each in z], z=z)


def test_threads_change_nothing(monkeypatch):
    d, labels = r.dist(inputs.ratings(600, 3)), labels_for(600, 5)
    answers = []
    for threads in "13":
        monkeypatch.setenv("RCOMPAT_NUM_THREADS", threads)
        answers.append(cluster_stats(d, labels, G3=True))
    assert all(map(np.array_equal, answers[0].values(), answers[1].values()))


D = r.dist([0, 1, 5, 7])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cluster_stats(D, [1, 1, 2]), "length 3, but there are 4"),
        (lambda: cluster_stats(D, [1, 1, 2, 2], [1, 2]), "'alt_clustering' has length 2"),
        (lambda: cluster_stats(D, list("aabb")), "holds text"),
        (lambda: cluster_stats(D, [0, 1, 3, 3]), "from 0 to 3 with a gap"),
        (lambda: cluster_stats(D), "'clustering' is None"),
        (lambda: cluster_stats(None, [1, 2]), "'d' is of type NoneType"),
        (lambda: cluster_stats(np.ones((4, 2)), [1, 1, 2, 2]), r"4 x 2; use dist\(x\)"),
        (lambda: cluster_stats(D * np.nan, [1, 1, 2, 2]), "rows 1 and 2 is missing"),
        (lambda: cluster_stats(D, [1, 1, 1, 1], noisecluster=True), "the only one is noise"),
        (lambda: cluster_stats(D, [1, 1, 2, 2], sepprob=2), "from 0 to 1"),
        (lambda: calinhara([1, 2, 3], [1, 2]), "length 2, but there are 3"),
        (lambda: dudahart2([1, 2, 3], [1, 2, 2], alpha=0), "between 0 and 1"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
