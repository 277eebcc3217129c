"""The pictures hold the numbers of the results, which the other tests compare with R."""

import io

import numpy as np
import pytest
from matplotlib.colors import to_hex

import rcompat as r
from rcompat.dbscan import (
    dbscan,
    extractDBSCAN,
    extractXi,
    frNN,
    hdbscan,
    hullplot,
    kNN,
    kNNdist,
    kNNdistplot,
    optics,
    sNN,
)
from tests.dbscan.shared import BLOBS, NAMED
from tests.harness import Cases, inputs


def hull_rows(x):
    outline = hullplot(x, np.ones(len(x))).patches[0].get_xy()
    return np.flatnonzero((x[:, None] == outline).all(axis=2).any(axis=1)) + 1


cases = Cases(__name__)
cases.add("hull", "sort(chull(x))", hull_rows, x=BLOBS)
cases.add("no_k", "dbscan::kNNdistplot(x)", kNNdistplot, x=BLOBS)
cases.add("no_labels", "dbscan::hullplot(x, list(a = 1))", lambda x: hullplot(x, {"a": 1}), x=BLOBS)
cases.add("one_column", "dbscan::hullplot(cbind(1:3), 1:3)", lambda: hullplot([1, 2, 3], [1, 2, 3]))
test_recorded = cases.as_test()


def test_knee_curve():
    [curve] = kNNdistplot(BLOBS, minPts=4).lines
    assert np.array_equal(curve.get_ydata(), np.sort(kNNdist(BLOBS, 3)))


def test_hulls_take_the_colours_after_that_of_noise():
    ax = hullplot(NAMED, [1, 1, 1, 1, 1, 2, 2, 0], col=["black", "red", "blue"])
    assert [to_hex(hull.get_edgecolor()) for hull in ax.patches] == ["#ff0000", "#0000ff"]
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("u", "v")


def test_hulls_of_many_columns_use_principal_components():
    iris = inputs.IRIS.make()
    ax = hullplot(iris, r.pam(iris, 3))
    assert (ax.get_xlabel(), len(ax.patches)) == ("PC1", 3)


def test_reachability_bars_and_cut():
    fit = extractDBSCAN(optics(BLOBS), 1)
    ax = r.plot(fit, predecessor=True, order_labels=True)
    heights = fit.reachdist[fit.order - 1]
    tops = [bar[1, 1] for bar in ax.collections[0].get_segments()]
    assert tops == heights[np.isfinite(heights)].tolist()
    assert [int(text.get_text()) for text in ax.texts] == fit.order[np.isfinite(heights)].tolist()
    assert ax.lines[0].get_ydata()[0] == 1


def test_every_valley_is_underlined_and_has_a_hull():
    fit = extractXi(optics(BLOBS), 0.1)
    spans = [line[:, 0].tolist() for line in r.plot(fit).collections[-1].get_segments()]
    assert spans == fit.clusters_xi[["start", "end"]].to_numpy().tolist()
    assert len(hullplot(BLOBS, fit).patches) == len(spans)


@pytest.mark.parametrize("minPts", [4, 40])
def test_condensed_tree_frames_each_cluster(minPts):
    fit = hdbscan(BLOBS, minPts)
    ax = r.plot(fit, show_flat=True)
    ax.figure.savefig(io.BytesIO(), dpi=30)
    assert len(ax.patches) == fit.cluster.max()
    assert ax.collections[1].get_array().max() == len(BLOBS)


def test_neighbour_graphs_have_a_line_for_each_pair():
    near, shared = frNN(BLOBS, 1), sNN(BLOBS, 4, kt=3)
    pairs = [sum(map(len, near.id)), shared.id.count().sum(), 2 * len(BLOBS)]
    graphs = [r.plot(nn, BLOBS).collections[0] for nn in (near, shared, kNN(BLOBS, 2))]
    assert [len(graph.get_segments()) for graph in graphs] == pairs


def test_labels_must_fit_the_rows():
    with pytest.raises(r.RError, match="'cl' has length 8, but there are 60"):
        hullplot(BLOBS, dbscan(NAMED, 1))
