"""Each cause, on real output of SciPy, scikit-learn and R; and no other cause beside it."""

import dataclasses
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import pdist, squareform
from sklearn.cluster import AgglomerativeClustering, KMeans
from sklearn.decomposition import PCA
from sklearn.preprocessing import StandardScaler

import rcompat as r
from tests.harness import inputs

FROM_R = r.read_rds(Path(__file__).with_name("from-r.RData"))
USA = r.data("USArrests")
Z = r.scale(USA)
BY_N = StandardScaler().fit_transform(USA)
TIED = inputs.ratings(40, 3)
SHUFFLE = np.random.default_rng(1).permutation(len(USA))


def tree(method="average", x=Z):
    return r.hclust(r.dist(x), method)


def kmeans(k=4, seed=1, **options):
    return r.kmeans(Z, k, rng=r.Rng(seed), **options)


def scikit_kmeans(start, x=Z):
    return KMeans(len(start), init=np.asarray(start), n_init=1, tol=0).fit(np.asarray(x))


def groups():
    return r.cutree(tree(), 4)


AGREEING = {
    "R's tree": lambda: (tree(), FROM_R["average"]),
    "R's kmeans": lambda: (kmeans(), FROM_R["kmeans"]),
    "R's pam": lambda: (r.pam(Z, 3), FROM_R["pam"]),
    "linkage": lambda: (tree("ward.D2"), linkage(Z, "ward")),
    "two linkages": lambda: (linkage(Z), linkage(pdist(Z))),
    "agnes and linkage": lambda: (r.as_dendrogram(tree()), linkage(Z, "average")),
    "agglomeration": lambda: (
        tree("ward.D2"),
        AgglomerativeClustering(compute_distances=True).fit(Z),
    ),
    "scikit-learn's kmeans": lambda: (kmeans(), scikit_kmeans(kmeans().centers)),
    "labels": lambda: (kmeans(), kmeans().cluster.tolist()),
    "a tree and its cut": lambda: (tree(), groups()),
    "a linkage and a list": lambda: (linkage(Z, "average"), groups().tolist()),
    "a dendrogram and a column": lambda: (r.as_dendrogram(tree()), groups().to_frame()),
    "a factor and doubles": lambda: (pd.Categorical(groups()), groups() * 1.0),
    "hcut and its tree": lambda: (r.factoextra.hcut(Z, 4, hc_method="average"), tree()),
    "eclust and its pam": lambda: (r.factoextra.eclust(Z, "pam", 3, graph=False), r.pam(Z, 3)),
    "condensed": lambda: (r.dist(Z), pdist(Z)),
    "square": lambda: (squareform(pdist(Z)), r.dist(Z)),
    "matrices": lambda: (Z, ((USA - USA.mean()) / USA.std()).to_numpy()),
}


@pytest.mark.parametrize("name", AGREEING)
def test_agreement(name):
    ours, theirs = AGREEING[name]()
    for report in (r.verify(ours, theirs), r.verify(theirs, ours)):
        report.raise_if_different()
        assert not report.causes


# The sides, and what each cause begins with.
DIFFERING = {
    "renumbered": lambda: (
        groups(),
        fcluster(linkage(Z, "average"), 4, "maxclust"),
        ["the same groups"],
    ),
    "renumbered by scikit-learn": lambda: (
        kmeans(),
        scikit_kmeans(kmeans().centers[::-1]),
        ["the same groups"],
    ),
    "words": lambda: (kmeans(), ["abcd"[k - 1] for k in kmeans().cluster], ["the same groups"]),
    "missing labels": lambda: ([1, None, 2], ["a", None, "b"], ["the same groups"]),
    "noise is not 0-based": lambda: (
        r.dbscan.dbscan(Z, 1.2, 3),
        r.dbscan.dbscan(Z, 1.2, 3).cluster + 1,
        ["the same groups"],
    ),
    "kinds": lambda: (r.dbscan.dbscan(Z, 1, 5), r.dbscan.optics(Z, 1, 5), ["results of different"]),
    "another method on ties": lambda: (tree("single", TIED), linkage(TIED, "complete"), []),
    "another metric on ties": lambda: (
        tree("complete", TIED),
        linkage(TIED, "complete", "cityblock"),
        [],
    ),
    "0-based": lambda: (kmeans(), scikit_kmeans(kmeans().centers).labels_, ["0-based"]),
    "0-based and renumbered": lambda: (groups(), 4 - groups(), ["0-based", "the same groups"]),
    "rows of labels": lambda: (groups(), groups().iloc[SHUFFLE], ["the same result"]),
    "rows of R's tree": lambda: (tree(), FROM_R["reversed"], ["the same result"]),
    "rows of a linkage": lambda: (tree(), linkage(Z.iloc[SHUFFLE], "average"), ["the same result"]),
    "rows of distances": lambda: (r.dist(Z), pdist(Z.iloc[SHUFFLE]), ["the same result"]),
    "rows of kmeans": lambda: (
        kmeans(),
        scikit_kmeans(kmeans().centers, Z.iloc[SHUFFLE]),
        ["the same result"],
    ),
    "flipped": lambda: (
        tree(),
        linkage(Z, "average", optimal_ordering=True),
        ["the same tree, with its leaves"],
    ),
    "flipped by agnes": lambda: (tree(), FROM_R["agnes"], ["the same tree, with its leaves"]),
    "ward": lambda: (
        tree("ward.D2"),
        FROM_R["ward.D"],
        ["another method: ward.D2 against ward.D;"],
    ),
    "metric": lambda: (
        tree(),
        FROM_R["manhattan"],
        ["another metric: euclidean against manhattan"],
    ),
    "squared heights": lambda: (tree("single"), linkage(pdist(Z, "sqeuclidean")), ["squared"]),
    "squared distances": lambda: (r.dist(Z), pdist(Z, "sqeuclidean"), ["squared"]),
    "distances of distances": lambda: (
        r.dist(Z),
        pdist(squareform(pdist(Z))),
        ["a square distance"],
    ),
    "by n, tree": lambda: (tree(), linkage(BY_N, "average"), ["scaling by n"]),
    "by n, matrix": lambda: (Z, BY_N, ["scaling by n"]),
    "by n, kmeans": lambda: (kmeans(), scikit_kmeans(kmeans().centers, BY_N), ["scaling by n"]),
    "tie": lambda: (tree("complete", TIED), linkage(TIED, "complete"), ["a tie"]),
    "signs": lambda: (r.prcomp(Z).x, PCA().fit_transform(Z), ["flipped signs"]),
    "optimum in R": lambda: (kmeans(), FROM_R["old_sampler"], ["another local optimum"]),
    "optimum in scikit-learn": lambda: (kmeans(), scikit_kmeans(Z[:4]), ["another local optimum"]),
    "kmeans of other data": lambda: (kmeans(), scikit_kmeans(USA[:4], USA), []),
    "unrelated trees": lambda: (tree(), linkage(inputs.blobs(50, 4), "average"), []),
    "unrelated labels": lambda: (groups(), np.arange(50) % 4 + 1, []),
    "unrelated matrices": lambda: (Z, inputs.blobs(50, 4), []),
    "an unrecorded method": lambda: (tree(), linkage(Z, "complete"), []),
    "fewer rows": lambda: (tree(), linkage(Z[:40]), ["another number of rows"]),
}


def assert_causes(report, beginnings):
    assert not report.ok
    assert len(report.causes) == len(beginnings), report
    assert all(map(str.startswith, report.causes, beginnings)), report


@pytest.mark.parametrize("name", DIFFERING)
def test_the_cause_and_no_other(name):
    ours, theirs, beginnings = DIFFERING[name]()
    assert_causes(r.verify(ours, theirs), beginnings)
    assert_causes(report := r.verify(theirs, ours), [text[:14] for text in beginnings])
    assert ("none could be shown" in str(report)) == (not beginnings)


RERUN = {
    "ward": lambda: (
        tree("ward.D"),
        linkage(Z, "ward"),
        ["another method: ward.D against ward.D2"],
    ),
    "metric": lambda: (tree(), linkage(Z, "average", "cityblock"), ["another metric"]),
    "squared": lambda: (tree(), linkage(pdist(Z) ** 2, "average"), ["squared"]),
    "square as data": lambda: (
        tree(),
        linkage(pdist(squareform(pdist(Z))), "average"),
        ["a square"],
    ),
    "unscaled": lambda: (tree(), linkage(USA, "average"), ["the data were scaled on one side"]),
    "two at once": lambda: (tree(), linkage(BY_N, "single"), ["scaling by n", "another method"]),
    "distances": lambda: (r.dist(Z), pdist(Z, "chebyshev"), ["another metric"]),
    "old sampler": lambda: (kmeans(), FROM_R["old_sampler"], ["another local optimum"]),
    "labels": lambda: (tree(), r.cutree(tree("ward.D2"), 4), ["another method"]),
}


@pytest.mark.filterwarnings("ignore:non-uniform")
@pytest.mark.parametrize("name", RERUN)
def test_the_reported_call_gives_theirs(name):
    ours, theirs, beginnings = RERUN[name]()
    report = r.verify(ours, theirs, data=USA)
    assert_causes(report, beginnings)
    *setup, last = report.call.split("; ")
    names = {name: getattr(r, name) for name in re.findall(r"(?<![.\w])(\w+)\(", report.call)} | {
        "data": USA
    }
    exec("\n".join(setup), names)
    r.verify(eval(last, names), theirs).raise_if_different()


def test_another_method_on_tied_data_is_not_called_a_tie():
    report = r.verify(tree("single", TIED), linkage(TIED, "complete"), data=TIED)
    assert_causes(report, ["another method: single against complete"])


def test_scipy_squares_the_distances_of_centroids():
    assert_causes(r.verify(tree("centroid"), linkage(Z, "centroid"), data=Z), ["squared"])


def test_the_data_show_an_optimum_whose_seed_is_unknown():
    labels = scikit_kmeans(Z[:4]).labels_
    assert_causes(r.verify(kmeans(), labels, data=USA, seed=1), ["another local optimum"])
    unscaled = scikit_kmeans(USA[:4], USA)
    assert_causes(r.verify(kmeans(), unscaled, data=USA, seed=1), ["the data were scaled"])


def test_the_data_tell_a_tie_from_another_order():
    x = np.array([[0.0], [1], [3]])
    assert_causes(r.verify(tree(x=x), linkage(x[::-1], "average"), data=x), ["the same result"])


def test_a_tie_names_its_step_and_pairs():
    theirs = np.array([[1, 2, 1, 2], [0, 3, 2, 3]])
    [cause] = r.verify(r.hclust(r.dist([0, 1, 2])), theirs, data=[0, 1, 2]).causes
    assert cause.endswith(
        "step 1, height 1, ours joins {1} with {2}, and theirs joins {2} with {3}"
    )


def test_the_rows_say_how_close_and_where():
    ours = tree()
    nudged = dataclasses.replace(ours, height=ours.height * (1 + 1e-6 * (np.arange(49) >= 9)))
    [row] = [row for row in r.verify(ours, nudged).rows if row.status != "identical"]
    assert row[:2] == ("height", "different")
    assert "40 of 49, first at [10]" in row.detail
    report = r.verify(ours, nudged, tolerance=1e-5)
    assert report.ok
    assert not report.identical
    assert report.rows[1].error == pytest.approx(1e-6, rel=1e-3)
    with pytest.raises(AssertionError, match="height"):
        r.verify(ours, nudged).raise_if_different()


def test_no_tolerance_excuses_a_label_a_name_or_a_missing_value():
    for ours, theirs in [
        ([100, 200], [100, 201]),
        (pd.Series([0.5], ["a"]), pd.Series([0.5], ["b"])),
        ([0.5, np.nan], [0.5, 1]),
        ({"a": 1, "b": 2}, {"a": 1}),
    ]:
        assert not r.verify(ours, theirs, tolerance=10)


def test_what_was_not_compared_is_not_said_to_agree():
    statuses = {row.component: row.status for row in r.verify(kmeans(), kmeans().cluster).rows}
    assert statuses.pop("cluster") == "identical"
    assert set(statuses.values()) == {"not compared"}
    for ours, theirs in [
        ({}, {}),
        (np.empty(0), np.empty(0)),
        (tree(), r.prcomp(Z)),
        (tree(), r.dist(Z)),
    ]:
        assert not r.verify(ours, theirs).ok


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r.verify(kmeans(), KMeans()), "not a fitted clusterer"),
        (lambda: r.verify(tree(), None), "it is None"),
        (lambda: r.verify(tree(), np.ones((49, 4))), "invalid linkage matrix"),
        (lambda: r.verify(tree(), tree(), tolerance=np.nan), "finite"),
        (lambda: r.verify(tree(), tree(), data=USA[:9]), "it has 9 rows, but ours has 50"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
