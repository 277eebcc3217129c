import numpy as np
import pytest
from scipy import sparse
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import check_estimator

import rcompat as r
from rcompat.sklearn import CLARA, PAM, HierarchicalClustering, KMeans, Scaler
from tests.harness import Cases, inputs

cases = Cases(__name__)

for r_code, estimator in {
    "set.seed(7); kmeans(z, 4, 20, 5)$cluster": KMeans(4, n_init=5, max_iter=20),
    "kmeans(z, diag(4), algorithm = 'Lloyd')$cluster": KMeans(4, init=np.eye(4), algorithm="Lloyd"),
    "pam(z, 4, metric = 'manhattan')$clustering": PAM(4, metric="manhattan"),
    "set.seed(7); pam(z, 5, nstart = 2)$clustering": PAM(5, n_init=2),
    "set.seed(7); clara(z, 3, sampsize = 12, rngR = TRUE)$clustering": CLARA(3, sample_size=12),
    "cutree(hclust(dist(z), 'ward.D2'), 4)": HierarchicalClustering(4, linkage="ward.D2"),
    "cutree(hclust(dist(z)), h = 3)": HierarchicalClustering(None, distance_threshold=3),
}.items():
    if "set.seed" in r_code:
        estimator.set_params(random_state=7)
    cases.add(
        r_code,
        # A seeded estimator leaves the shared stream alone.
        f"z <- scale(x); labels <- {{{r_code}}}; set.seed(1); unname(labels) - 1L",
        lambda x, estimator=estimator: make_pipeline(Scaler(), estimator).fit_predict(x),
        x=inputs.USARRESTS,
    )
cases.add("scaler", "c(scale(x))", lambda x: Scaler().fit_transform(x).ravel("F"), x=inputs.WITH_NA)

test_recorded = cases.as_test()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("kind", [KMeans, PAM, CLARA, HierarchicalClustering, Scaler])
def test_scikit_learn_accepts_it(kind):
    outcomes = check_estimator(kind(), on_fail=None)
    assert len(outcomes) > 30
    assert [o["exception"] for o in outcomes if o["status"] == "failed"] == []


@pytest.mark.parametrize("kind", [PAM, HierarchicalClustering])
def test_precomputed_distances(kind):
    usa = r.data("USArrests")
    from_square = kind(3, metric="precomputed").fit(r.as_matrix(r.dist(usa)))
    assert from_square.labels_.tolist() == kind(3).fit(usa).labels_.tolist()


@pytest.mark.parametrize("estimator", [KMeans(3, random_state=1), PAM(3), CLARA(3, metric="man")])
def test_the_training_rows_are_predicted_as_they_were_labelled(estimator):
    usa = r.data("USArrests")
    assert estimator.fit(usa).predict(usa).tolist() == estimator.labels_.tolist()


def test_ward_must_be_spelt_out():
    with pytest.raises(ValueError, match=r"ward\.D2"):
        HierarchicalClustering(linkage="ward").fit(inputs.RATINGS)


def test_the_score_is_minus_the_inertia():
    usa = r.data("USArrests")
    model = KMeans(3, random_state=np.random.default_rng(1)).fit(usa)
    assert model.score(usa) == pytest.approx(-model.inertia_)


def test_what_would_broadcast_or_pass_for_centres_is_refused():
    with pytest.raises(ValueError, match="X has 1 features"):
        Scaler().fit([[1, 2], [3, 5]]).inverse_transform([[1], [2]])
    with pytest.raises(ValueError, match="n_clusters"):
        KMeans([1, 2]).fit([[1], [2], [5]])


@pytest.mark.parametrize(
    "estimator",
    [
        PAM(3),
        PAM(3, metric="manhattan", n_init=2, random_state=1),
        PAM(3, metric="precomputed"),
        CLARA(3, sample_size=9),
        CLARA(3, metric="manhattan", sample_size=9, pam_like=True, random_state=1),
        KMeans(3, random_state=1, max_iter=50),
        KMeans(3, random_state=1, max_iter=50, algorithm="Lloyd"),
        KMeans(3, random_state=1, max_iter=50, algorithm="MacQueen"),
    ],
)
def test_ties_are_predicted_as_they_were_labelled(estimator):
    generator = np.random.default_rng(1)
    for columns in [1, 2, 9] * 20:
        x = generator.integers(7, size=(25, columns)) / 10
        x = r.dist(x) if getattr(estimator, "metric", "") == "precomputed" else x
        assert estimator.fit(x).predict(x).tolist() == estimator.labels_.tolist()


def test_one_starting_centre_is_not_a_count():
    r.set_seed(1)
    model = KMeans(1, init=[[3.0]]).fit([[0], [1], [5], [10]])
    assert model.cluster_centers_.tolist() == [[4.0]]
    assert r.runif(1) == r.runif(1, rng=r.Rng(1))


@pytest.mark.parametrize("kind", [PAM, HierarchicalClustering])
def test_a_dist_is_precomputed(kind):
    usa = r.data("USArrests")
    model = kind(3, metric="precomputed").fit(r.dist(usa))
    assert model.labels_.tolist() == kind(3).fit(usa).labels_.tolist()
    assert model.n_features_in_ == 50
    with pytest.raises(ValueError, match="metric='precomputed'"):
        kind(3).fit(r.dist(usa))


def test_what_is_masked_or_left_out_is_not_read():
    with pytest.raises(ValueError, match="NaN"):
        PAM().fit(np.ma.masked_equal([[1], [2], [99]], 99))
    with pytest.raises(TypeError, match="Sparse"):
        PAM(metric="precomputed").fit(sparse.eye_array(3))
