"""While no reference is chosen, a call warns once if current R answers otherwise, and only then."""

import re
import warnings
from pathlib import Path

import numpy as np
import pytest

import rcompat as r
from rcompat._core import changes
from rcompat.dbscan import dbscan, extractFOSC, frNN, hdbscan, jpclust, kNN, sNNclust
from rcompat.factoextra import eclust, fviz_nbclust, hcut
from rcompat.mclust import Mclust
from tests.docs.test_code_blocks import blocks
from tests.harness import inputs

USA = r.scale(r.data("USArrests"))
BLOBS = inputs.blobs(30, 2)
SHAPES = r.data("multishapes").iloc[:, :2]
LINE = [0, 1, 2, 3, 7, 8, 9, 10, 12.5, 13.5, 14.5, 15.5]


@pytest.fixture(autouse=True)
def _nothing_reported(monkeypatch):
    monkeypatch.setattr(changes, "_reported", set())


def run(call):
    """The call's answer, the next random number in silence, and what the call said of drift."""
    r.set_seed(1)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        answer = np.array(call())
    with warnings.catch_warnings(action="ignore"), r.set_reference(R="4.2"):
        following = r.runif(1)[0]
    return answer, following, [each for each in caught if "set_reference" in str(each.message)]


def curve(function, method="wss", **options):
    table = fviz_nbclust(USA, function, method, plot=False, nboot=2, **{"k_max": 5} | options)
    return table["gap" if method == "gap_stat" else "y"]


def grouped(function):
    return eclust(USA, function, 4, graph=False).nbclust


def flat(fit):
    return [*fit.cluster, *fit.outlier_scores]


DIFFERING = {
    "an elbow of k-means": lambda: curve(r.kmeans),
    "an elbow of the user's function": lambda: curve(lambda x, k: r.kmeans(x, k)),
    "a gap": lambda: curve(r.pam, "gap_stat"),
    "a draw after an elbow": lambda: (curve(r.pam), r.runif(2))[1],
    "k-means after eclust": lambda: (grouped("kmeans"), r.kmeans(USA, 4).size)[1],
    "a draw after two eclusts": lambda: (grouped("pam"), grouped("pam"), r.runif(1))[2],
    "scaled distances": lambda: hcut(r.dist(USA), stand=True).height,
    "hdbscan": lambda: hdbscan(SHAPES, 5).cluster,
    "hdbscan's third argument": lambda: hdbscan(LINE, 2, 3.0).cluster,
    "extractFOSC": lambda: extractFOSC(r.hclust(r.dist(LINE)), {1: [2, -9]}).hc.total,
    "a constant column": lambda: Mclust(np.c_[BLOBS, np.ones(30)], 2, "EII").bic,
    "a bare exponent": lambda: r.read_table(text="1e\n2").iloc[:, 0].astype(str),
    "Minkowski": lambda: r.dist(USA, "minkowski", p=3),
    "a cube": lambda: r.dist(USA) ** 3,
}
AGREEING = {
    "an elbow of pam": lambda: curve(r.pam, k_max=3),
    "an elbow from many starts": lambda: curve(r.kmeans, "silhouette", k_max=3, nstart=25),
    "an elbow after the same seed": lambda: (r.set_seed(123), [*curve(r.kmeans), *r.runif(1)])[1],
    "an elbow with its own seed": lambda: curve(r.kmeans, seed=5),
    "an elbow from the stream": lambda: curve(r.kmeans, seed=None),
    "eclust alone": lambda: eclust(USA, "kmeans", 4, graph=False).cluster,
    "a new seed after eclust": lambda: (grouped("kmeans"), r.set_seed(2), r.runif(1))[2],
    "a private stream after eclust": lambda: (grouped("pam"), r.runif(1, rng=r.Rng(1)))[1],
    "scaled rows": lambda: hcut(USA, stand=True).height,
    "hdbscan": lambda: flat(hdbscan(LINE, 2)),
    "hdbscan's third argument": lambda: hdbscan(LINE, 2, False).cluster,
    "extractFOSC": lambda: extractFOSC(r.hclust(r.dist(LINE))).cluster,
    "dbscan": lambda: dbscan(SHAPES, 0.15).cluster,
    "Mclust": lambda: Mclust(BLOBS, 2, "EII").bic,
    "a bare exponent in text": lambda: r.read_table(text="1e\nx").iloc[:, 0].astype(str),
    "Minkowski on ratings": lambda: r.dist(inputs.RATINGS, "minkowski", p=3),
    "Minkowski far apart": lambda: r.dist([0.1, 20.3, 50.7], "minkowski", p=3),
}


@pytest.mark.parametrize("call", DIFFERING.values(), ids=DIFFERING)
def test_a_call_that_differs_warns_once_and_is_not_changed_by_the_check(call):
    with r.set_reference(R="4.2"):
        old, following, said_of_old = run(call)
    with r.set_reference(R="4.6"):
        new, _, said_of_new = run(call)
    assert not said_of_old + said_of_new
    assert not np.array_equal(old, new)

    answer, after, (warning,) = run(call)
    assert np.array_equal(answer, old)
    assert after == following
    assert (warning.category, warning.filename) == (r.PitfallWarning, __file__)
    assert re.search(r'\(R="4\.[56]"\).*\(R="4\.2"\)', str(warning.message))
    assert not run(call)[2]


@pytest.mark.parametrize("call", AGREEING.values(), ids=AGREEING)
def test_a_call_that_agrees_never_warns(call):
    answer, _, said = run(call)
    assert not said
    with r.set_reference(R="4.6"):
        current = run(call)[0]
    # The last bit of a drawn sum of squares is not worth a warning.
    assert np.array_equal(current, answer) or np.allclose(current, answer, rtol=3e-16, atol=0)


def test_a_stream_that_was_never_seeded_has_no_answer_to_differ_from():
    assert not run(lambda: (r.set_seed(None), curve(r.kmeans), grouped("pam"), r.runif(1))[3])[2]


def test_the_check_does_not_call_the_user_s_function_again():
    asked = []
    run(lambda: curve(lambda x, k: asked.append(k) or r.kmeans(x, k)))
    assert asked == [1, 2, 3, 4, 5]


def test_choosing_one_package_leaves_the_others_watched():
    with r.set_reference(factoextra="2.0.0"):
        assert run(DIFFERING["hdbscan"])[2]


def test_the_readme_never_warns(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = Path(__file__).parents[2] / "README.md"
    code = "\n".join(code for language, code, _ in blocks(page) if language == "python")
    assert "kmeans" in code
    assert not run(lambda: exec(code, {}))[2]


@pytest.mark.parametrize("version", ["4.2", "4.5"])
def test_both_spellings_and_epsilon_work_under_any_reference(version):
    with r.set_reference(R=version):
        fit, d = dbscan(r.dist(LINE, "man"), 1, 2), r.dist(LINE, "max")
        assert fit.metric == fit.dist == fit["metric"] == fit["dist"] == "manhattan"
        assert kNN(d, 2).metric == frNN(d, 2).metric == jpclust(d, 2, 1).metric == "maximum"
        assert hdbscan(LINE, 2).cluster.max() == 3
        assert hdbscan(LINE, 2, cluster_selection_epsilon=3).cluster.max() == 2


@pytest.mark.parametrize(("writer", "reader"), [("4.2", "4.5"), ("4.5", "4.2"), ("4.5", "4.5")])
def test_a_file_keeps_its_components_under_any_reference(writer, reader, tmp_path):
    with r.set_reference(R=writer):
        fits = [dbscan(LINE, 1, 2), kNN(LINE, 2), frNN(LINE, 1), sNNclust(LINE, 3, 1, 2)]
    for fit in fits:
        r.write_rds(fit, tmp_path / "fit.rds")
        with r.set_reference(R=reader):
            read = r.read_rds(tmp_path / "fit.rds")
        assert (type(read), read.keys()) == (type(fit), fit.keys())
        assert ("metric" in read.keys()) == (writer == "4.5")  # noqa: SIM118
