"""Mismatches that people report, where a cause is easy to get wrong or to miss."""

from pathlib import Path

import kmedoids
import numpy as np
import pandas as pd
import pytest
import scipy
from scipy.cluster.hierarchy import fcluster, leaves_list, linkage
from scipy.spatial.distance import pdist, squareform
from sklearn.cluster import DBSCAN, HDBSCAN, AgglomerativeClustering, KMeans, SpectralClustering
from sklearn.mixture import GaussianMixture

import rcompat as r
from rcompat.dbscan import dbscan, hdbscan
from rcompat.mclust import Mclust
from tests.harness import inputs
from tests.verification.test_verify import SHUFFLE, USA, Z, assert_causes, kmeans, tree

pytestmark = pytest.mark.filterwarnings("ignore::scipy.cluster.hierarchy.ClusterWarning")
SIX = np.array([[5, 1], [4, 5], [1, 2], [4, 1], [3, 4], [4, 5]], float)
FAITHFUL = inputs.blobs(90, 2)


def test_an_estimator_is_believed_about_its_linkage():
    ours, theirs = r.hclust(r.dist(SIX)), AgglomerativeClustering(2, linkage="complete").fit(SIX)
    assert_causes(r.verify(ours, theirs, data=SIX), ["a tie broken the other way: at step 4"])


def test_a_tie_is_listed_first_when_other_methods_give_the_labels_too():
    labels = AgglomerativeClustering(2, linkage="complete").fit_predict(SIX)
    report = r.verify(r.hclust(r.dist(SIX)), labels, data=SIX)
    assert (report.causes, report.call) == ((), None)
    assert report.candidates[0].startswith("a tie")
    assert any("ward.D" in candidate for candidate in report.candidates)
    assert "none is asserted" in str(report)


def test_a_square_given_as_data_is_read_as_distances():
    square = squareform(pdist([[0, 0], [3, 4], [9, 1], [2, 9]]))
    ours = r.hclust(r.as_dist(square), "average")
    report = r.verify(ours, linkage(square, "average"), data=square)
    assert_causes(report, ["a square distance matrix was clustered"])


def test_nothing_is_drawn_when_the_centres_are_given():
    x = np.array([[0.0], [3], [4], [7], [9]])
    ours, theirs = r.kmeans(x, x[:2]), KMeans(2, init=x[:2], n_init=1).fit(x)
    report = r.verify(ours, theirs, data=x)
    assert_causes(report, ["another algorithm from the same centres: Hartigan-Wong against Lloyd"])
    assert "10.66667 against 22.75" in report.causes[0]
    assert r.verify(eval(report.call, {"kmeans": r.kmeans, "data": x}), theirs)
    assert "seed" not in f"{report}{r.verify(ours, theirs)}"


@pytest.mark.filterwarnings("ignore:did not converge")
def test_a_run_that_was_stopped_short():
    short, whole = (r.kmeans(Z, Z[:4], most, algorithm="Lloyd") for most in (1, 50))
    assert_causes(r.verify(short, whole, data=Z), ["a run of k-means stopped before"])


@pytest.mark.parametrize(
    ("seed", "options", "cause"),
    [
        (2, {"min_cluster_size": 4}, "a tie"),
        (1, {"min_cluster_size": 4}, "another rule for picking clusters"),
        (1, {"min_cluster_size": 6}, "another minPts: 4 against 6"),
        (
            1,
            {"min_cluster_size": 4, "min_samples": 2},
            "another setting: scikit-learn's min_samples",
        ),
    ],
)
def test_hdbscan_is_not_taken_for_a_cut_tree(seed, options, cause):
    with r.set_reference(R="4.2"):
        x = inputs.ratings(60, 3, seed)
        report = r.verify(hdbscan(x, 4), HDBSCAN(**options, copy=True).fit(x), data=x)
    assert_causes(report, [cause])
    assert report.call is None


def test_dbscan_is_compared_by_its_settings():
    assert_causes(r.verify(dbscan(Z, 1, 3), DBSCAN(1, min_samples=5).fit(Z)), ["another minPts"])


def test_two_sets_of_bare_labels_may_be_from_trees_or_from_kmeans():
    report = r.verify(r.cutree(tree(), 4), r.cutree(tree("ward.D2"), 4), data=Z)
    assert any("ward.D2" in text for text in report.causes + report.candidates)
    report = r.verify(kmeans().cluster, r.kmeans(Z, Z[:4]).cluster, data=Z)
    assert any(text.startswith("another local optimum") for text in report.candidates)


def test_results_of_other_families_differ_in_that_alone():
    assert_causes(r.verify(tree(), kmeans(), data=USA), ["another method: average against kmeans"])
    assert_causes(r.verify(tree(), r.dist(Z), data=USA), ["results of different kinds"])


def test_an_unknown_method_is_not_explained_by_a_known_one():
    theirs = SpectralClustering(2, random_state=0).fit(Z)
    report = r.verify(tree("single"), theirs, data=Z)
    assert (report.ok, report.causes, report.candidates, report.call) == (False, (), (), None)


@pytest.mark.parametrize("collapsed", [True, False])
def test_labels_that_match_every_tree_compare_nothing(collapsed):
    x = np.arange(4.0)[:, None]
    labels = fcluster(linkage(x), 2, "maxclust") if collapsed else [1, 2, 3, 4]
    for report in (
        r.verify(tree("single", x), labels),
        r.verify(labels, tree("single", x), data=x),
    ):
        assert not report.ok
        assert not report.causes
        assert str(report).startswith("Nothing could be compared")
        assert "matches every tree" in str(report)


def test_indices_are_not_groups():
    assert_causes(r.verify([2, 5], [7, 9]), [])
    assert_causes(r.verify(tree().order, tree("single").order, data=Z), [])
    assert_causes(r.verify(tree().order, leaves_list(linkage(Z, "average"))), ["0-based indices"])


def test_two_rows_exchanged_look_like_a_tie_until_the_data_are_given():
    theirs = linkage(Z.iloc[[*range(13), 14, 13, *range(15, 50)]], "average")
    assert [text[:5] for text in r.verify(tree(), theirs).candidates] == ["a tie", "the s"]
    assert_causes(r.verify(tree(), theirs, data=Z), ["the same result"])


def test_labels_that_a_dropped_column_gives_are_not_blamed_on_the_metric():
    x = inputs.blobs(12, 4, seed=4)
    report = r.verify(tree(x=x), r.cutree(tree(x=x[:, 1:]), 4), data=x)
    assert not report.causes
    assert len(report.candidates) == 2
    assert report.candidates[-1].startswith("other data")


ZEROS = inputs.ratings(12, 4) - 1
GAPS = USA.mask(np.arange(200).reshape(50, 4) % 7 == 0)
PETS = pd.DataFrame({"barks": ZEROS[:, 0] > 1, "swims": ZEROS[:, 1] > 2, "age": ZEROS[:, 2]})
IRIS = r.data("iris")[::3]
MISSED = {
    "correlation": lambda: (
        r.hclust(r.as_dist(1 - r.cor(USA.T)), "average"), linkage(USA, "average"), USA,
        "another metric: correlation against euclidean",
    ),
    "proxy's correlation": lambda: (
        r.proxy.dist(Z, "correlation"), pdist(Z, "correlation"), Z, "the sign of a correlation"
    ),
    "proxy's capitals": lambda: (
        r.proxy.dist(Z, "Euclidean"), r.dist(USA), USA, "the data were scaled"
    ),
    "cosine": lambda: (
        tree(), linkage(Z, "average", "cosine"), USA, "another metric: euclidean against cosine"
    ),
    "rows scaled": lambda: (
        tree(x=USA), linkage(r.scale(USA.T).T, "average"), USA, "the rows were scaled"
    ),
    "Canberra": lambda: (r.dist(ZEROS, "canberra"), pdist(ZEROS, "canberra"), ZEROS, "Canberra's"),
    "filled": lambda: (r.dist(GAPS), pdist(GAPS.fillna(0)), GAPS, "R's rule for missing values"),
    "dropped": lambda: (
        tree(x=GAPS), linkage(GAPS.dropna()), GAPS,
        "another number of rows: 50 against 21, as many as have no missing values",
    ),
    "float32 data": lambda: (tree(), linkage(Z.astype("float32"), "average"), USA, "float32"),
    "float32 distances": lambda: (r.dist(Z), pdist(Z).astype("float32"), None, "float32"),
    "float32 k-means": lambda: (
        kmeans(), KMeans(4, init=kmeans().centers.to_numpy()).fit(Z.to_numpy("float32")), Z,
        "float32",
    ),
    "logicals": lambda: (
        r.daisy(PETS, warnType=False), pdist(PETS / [1, 1, np.ptp(PETS.age)], "cityblock") / 3,
        PETS, "logical columns are asymmetric",
    ),
    "a table with a factor": lambda: (
        tree(x=IRIS.iloc[:, :4]), linkage(IRIS.iloc[:, :4], "ward"), IRIS, "another method"
    ),
    "dummies": lambda: (
        tree(x=IRIS.iloc[:, :4]), linkage(pd.get_dummies(IRIS, dtype=float), "average"), IRIS,
        "the factors were treated otherwise",
    ),
    "heat map": lambda: (
        heat_map(), linkage(USA), USA, "the same tree, with its leaves flipped, by a heat map's"
    ),
    "heat map's order": lambda: (
        r.order_dendrogram(heat_map()), leaves_list(linkage(USA)), USA, "a heat map's reordering"
    ),
    "a tie that the order of named rows decides": lambda: (
        tree("complete", named_ratings()), tree("complete", named_ratings().iloc[SHUFFLE]),
        named_ratings(), "a tie",
    ),
}  # fmt: skip


def heat_map():
    return r.reorder(r.as_dendrogram(tree("single", USA)), USA.mean(axis=1))


def named_ratings():
    return pd.DataFrame(inputs.ratings(50, 3), USA.index)


@pytest.mark.parametrize("name", MISSED)
def test_a_cause(name):
    ours, theirs, data, cause = MISSED[name]()
    assert_causes(report := r.verify(ours, theirs, data=data), [cause])
    if report.call:
        names = {name: getattr(r, name) for name in r.__all__} | {"data": data, "scipy": scipy}
        assert r.verify(eval(report.call, names), theirs), report.call


def test_last_bits_come_with_a_remedy_that_works():
    z = r.scale(inputs.ratings(100, 6, seed=6))
    here, there = r.dist(z), r.dist(z[:, ::-1])  # the same sums, rounded otherwise
    for data in (None, z):
        report = r.verify(r.hclust(here), r.hclust(there), data=data)
        assert_causes(report, ["a tie"])
        assert "another processor such as ARM; cluster round(d, 10)" in report.causes[0]
    assert r.verify(r.hclust(r.round(here, 10)), r.hclust(r.round(there, 10)))


@pytest.mark.parametrize(
    ("name", "run"), [("hdbscan", lambda x: hdbscan(x, 4)), ("dbscan", lambda x: dbscan(x, 1, 4))]
)
def test_another_version_comes_with_the_call_that_gives_theirs(name, run):
    x = inputs.ratings(60, 3)
    theirs = r.read_rds(Path(__file__).with_name("from-dbscan-1.2.4.RData"))[name]
    with r.set_reference(R="4.2"):
        report, unshown = r.verify(run(x), theirs, data=x), r.verify(run(x), theirs)
    assert_causes(report, ["another version of dbscan"])
    assert 'set_reference(dbscan="1.2.4") gives theirs' in report.causes[0]
    assert bool(unshown.candidates) == (name == "hdbscan")
    assert 'set_reference(dbscan="1.2.4")' in str(unshown)
    with r.set_reference(dbscan="1.2.4"):
        assert r.verify(run(x), theirs)


def mixture(x=FAITHFUL, k=3, **options):
    return GaussianMixture(k, random_state=0, **options).fit(x)


def test_the_sign_of_bic():
    ours = Mclust(FAITHFUL, 3, "VVV", verbose=False)
    assert_causes(r.verify(ours.bic, mixture().bic(FAITHFUL)), ["opposite signs, as with the sign"])
    report = r.verify(ours, mixture(), tolerance=1e-3)
    assert {row.component: row.status for row in report.rows}["bic"] == "close"
    assert "the sign of BIC was changed" in str(report)


def test_a_fitted_mixture():
    ours = Mclust(FAITHFUL, 3, "VVV", verbose=False)
    assert r.verify(ours, mixture()).causes[-1].startswith("EM ended elsewhere on the same data")
    assert r.verify(mixture(k=2), ours).causes == ("another G: 2 against 3",)
    tied = mixture(covariance_type="tied")
    assert r.verify(ours, tied).causes[-1] == "another modelName: VVV against EEE"
    assert not any("EM" in cause for cause in r.verify(ours, mixture(FAITHFUL * 1.1)).causes)
    assert r.verify(mixture().predict(FAITHFUL) + 1, mixture(), data=FAITHFUL)
    with pytest.raises(r.RError, match="keeps no labels"):
        r.verify(ours.classification, mixture())


def test_kmedoids():
    square, ours = squareform(pdist(Z)), r.pam(Z, 3)
    assert r.verify(ours, kmedoids.fasterpam(square, ours.id_med - 1))
    assert_causes(r.verify(ours, kmedoids.pam(square, 3), data=Z), ["the same groups"])
    stuck = kmedoids.alternating(square, np.arange(3))
    assert_causes(r.verify(ours, stuck, data=USA), ["another local optimum of k-medoids"])
    theirs = kmedoids.KMedoids(3, metric="manhattan", method="pam").fit(Z.to_numpy())
    report = r.verify(ours, theirs, data=USA)
    assert report.causes[-1] == "another metric: euclidean against manhattan"


def test_a_change_that_cannot_be_rerun_is_only_a_candidate():
    fits = []
    for version in ("1.0.7", "2.0.0"):
        with r.set_reference(factoextra=version):
            fits.append(r.factoextra.get_clust_tendency(Z, 10, graph=False, seed=1))
    report = r.verify(*fits)
    assert not report.causes
    assert 'set_reference(factoextra="2.0.0")' in report.candidates[0]
