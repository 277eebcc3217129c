"""Components are assigned as in R, and whoever uses the result next checks it."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import rcompat as r
from rcompat import dbscan
from rcompat.flexclust import kcca
from rcompat.mclust import Mclust

X = pd.DataFrame(
    [[0, 0], [1, 0], [0, 1.5], [1, 1], [8, 8], [9, 8], [8, 9.5], [9, 9]], list("abcdefgh")
)
D = r.dist(X)


def test_heights_and_labels_of_a_tree():
    tree = r.hclust(D)
    before = np.asarray(r.cophenetic(tree))
    tree.height = np.sqrt(tree.height)
    tree["labels"] = list("ABCDEFGH")
    np.testing.assert_array_equal(r.cophenetic(tree), np.sqrt(before))
    assert list(r.cutree(tree, 2).index) == list("ABCDEFGH")


def test_the_ordered_labels_of_agnes_reach_its_hclust():
    tree = r.agnes(X)
    tree.order_lab = [name.upper() for name in tree.order_lab]
    assert list(r.as_hclust(tree).labels) == list("ABCDEFGH")


@pytest.mark.parametrize("make", [lambda: r.kmeans(X, X.iloc[[0, 4]]), lambda: r.pam(X, 2)])
def test_labels_in_place(make):
    fit = make()
    fit.cluster -= 1
    assert list(r.silhouette(fit.cluster, D).cluster) == [0] * 4 + [1] * 4


def test_a_dist():
    d = r.dist(X)
    d.labels = list("ABCDEFGH")
    d.values = d.values * 2
    assert r.as_matrix(d).loc["A", "B"] == 2
    with pytest.raises(r.RError, match="not the pairs of 9"):
        d.size = 9
    assert d.size == 8
    with pytest.raises(AttributeError, match="did you mean 'labels'"):
        d.Labels = None


def test_predictions_follow_the_components():
    pc = r.prcomp(X)
    pc.rotation = -pc.rotation
    np.testing.assert_allclose(r.predict(pc, X), -pc.x)
    fit = Mclust(X, 2, "EII")
    fit.parameters.mean = np.asarray(fit.parameters.mean)[:, ::-1]
    assert list(r.predict(fit).classification) == list(3 - fit.classification)


def predicted(fit):
    return r.predict(fit, X)


DAMAGES = {
    "merge": (lambda: r.hclust(D), lambda m: m + 50, lambda fit: r.cutree(fit, 2)),
    "order": (lambda: r.agnes(X), lambda order: order - 1, r.as_dendrogram),
    "id_med": (lambda: r.pam(X, 2), lambda rows: rows + 50, r.summary),
    "cluster": (lambda: r.kmeans(X, X.iloc[[0, 4]]), lambda labels: labels - 1, r.fitted),
    "centers": (lambda: kcca(X, X.iloc[[0, 4]]), lambda m: m.iloc[:, :1], predicted),
    "z": (lambda: Mclust(X, 2, "EII"), lambda z: z[1:], predicted),
    "reachdist": (lambda: dbscan.optics(X), lambda v: v[1:], lambda o: dbscan.extractXi(o, 0.1)),
    "id": (lambda: dbscan.kNN(X, 3), lambda ids: ids[1:], lambda nn: dbscan.sNN(nn, 3)),
}


@pytest.mark.parametrize("name", DAMAGES)
def test_the_next_user_refuses_a_damaged_result(name):
    make, damage, use = DAMAGES[name]
    fit = make()
    fit[name] = damage(fit[name])
    with pytest.raises(r.RError):
        use(fit)


def test_the_error_names_the_component():
    fit = r.clara(X, 2)
    objective, fit.objective, fit.call = fit.objective, None, None
    with pytest.raises(r.RError, match="'objective' is None"):
        r.summary(fit)
    fit.objective, fit.data = objective, X[1:]
    with pytest.raises(r.RError, match="'data' must have 8 rows"):
        r.silhouette(fit, full=True)
    fit.data = X
    del fit.silinfo.widths["neighbor"]
    with pytest.raises(r.RError, match="'widths' has no column 'neighbor'"):
        r.silhouette(fit)


def test_keys_leave_out_what_r_lacks():
    assert "x" not in r.prcomp(X, retx=False)
    assert "cluster" not in dbscan.optics(X)
    assert dbscan.hdbscan(X, 3).keys()[-1] == "hc"


@pytest.mark.parametrize("duplicate", [copy.copy, lambda fit: pickle.loads(pickle.dumps(fit))])
@pytest.mark.parametrize("method", [r.pam, r.fanny])
def test_clusplot_of_a_copy_finds_the_distances(method, duplicate):
    fit = method(D, 2)
    drawn = [r.clusplot(it, ax=Figure().subplots()).dataLim.bounds for it in (fit, duplicate(fit))]
    assert drawn[0] == drawn[1]
