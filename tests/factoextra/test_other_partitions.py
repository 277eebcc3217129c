"""`silhouette` and `fviz_cluster` take every result that labels the rows."""

import numpy as np
import pytest

import rcompat as r
from rcompat import dbscan, textbook
from rcompat.factoextra import fviz_cluster
from rcompat.flexclust import kcca
from rcompat.kmed import fastkmed
from rcompat.mclust import Mclust, adjustedRandIndex
from rcompat.nbclust import NbClust

X = r.data("USArrests")
D = r.dist(X)

FITS = {
    "dbscan": (lambda: dbscan.dbscan(X, 20, 3), "cluster"),
    "hdbscan": (lambda: dbscan.hdbscan(X, 3), "cluster"),
    "optics": (lambda: dbscan.extractDBSCAN(dbscan.optics(X, minPts=3), 20), "cluster"),
    "fosc": (lambda: dbscan.extractFOSC(r.hclust(D)), "cluster"),
    "jpclust": (lambda: dbscan.jpclust(X, 5, 2), "cluster"),
    "Mclust": (lambda: Mclust(X, 2, "EII"), "classification"),
    "kcca": (lambda: kcca(X, 3), "cluster"),
    "fastkmed": (lambda: fastkmed(D, 3), "cluster"),
    "NbClust": (lambda: NbClust(X, max_nc=4, method="ave", index="ch"), "Best.partition"),
    "park_jun": (lambda: textbook.park_jun(X, 3), "clustering"),
    "spectral": (lambda: textbook.spectral_clustering(X, 3), "cluster"),
    "q_factor": (lambda: textbook.q_factor(r.scale(X), 2), "cluster"),
    "aid": (lambda: textbook.aid(X, X["Murder"]), "cluster"),
}


@pytest.mark.parametrize(("make", "component"), FITS.values(), ids=FITS)
def test_a_result_stands_for_its_labels(make, component):
    fit = make()
    assert np.array_equal(r.silhouette(fit, D), r.silhouette(fit[component], D))
    by_hand = fviz_cluster({"data": X, "cluster": fit[component]}, plot=False)
    assert fviz_cluster(fit, X, plot=False).equals(by_hand)


def test_says_what_is_lacking():
    with pytest.raises(r.RError, match="pass the rows that were clustered"):
        fviz_cluster(fastkmed(D, 3))
    with pytest.raises(r.RError, match="Can't handle an object of class optics"):
        fviz_cluster(dbscan.optics(X), X)


def test_functions_of_labels_take_the_whole_result():
    fit = Mclust(X, 2, "EII")
    assert r.connectivity(D, fit) == r.connectivity(D, fit.classification)
    assert r.dunn(D, fit) == r.dunn(D, fit.classification)
    assert adjustedRandIndex(fit, fit.classification) == 1


def test_dunn_warns_of_label_0_unless_it_is_known_to_be_noise(recwarn):
    fit = dbscan.dbscan(r.scale(X), 1.0, 3)
    index = r.dunn(D, fit)
    assert not recwarn
    with pytest.warns(r.PitfallWarning, match="labelled 0 are left out"):
        assert r.dunn(D, fit.cluster) == index
