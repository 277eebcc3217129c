"""The pictures of clusters: noise, colours, contours and the tree of hdbscan."""

from itertools import combinations

import numpy as np
import pytest
from matplotlib.colors import to_hex, to_rgb
from matplotlib.markers import MarkerStyle

import rcompat as r
from rcompat._plots.style import cluster_colour, cluster_marker
from rcompat.dbscan import dbscan, hdbscan, hullplot
from rcompat.factoextra import fviz_cluster
from rcompat.mclust import Mclust
from rcompat.mclust._projection import project
from tests.plots.measuring import assert_legible, drawn_texts

FAITHFUL = r.scale(r.data("faithful").head(80))


@pytest.fixture(scope="module")
def noisy():
    return dbscan(FAITHFUL, 0.3)


@pytest.fixture(scope="module")
def mixture():
    return Mclust(FAITHFUL, 2, "EEE")


def grey_crosses(ax):
    """How many points have the colour and the shape of noise."""
    cross, grey = MarkerStyle(cluster_marker(0)).get_path().vertices, cluster_colour(0)
    lines = [line for line in ax.lines if line.get_marker() is cluster_marker(0)]
    sets = [each for each in ax.collections if len(each.get_paths()) == 1]
    sets = [each for each in sets if each.get_paths()[0].vertices.shape == cross.shape]
    return sum(len(line.get_xdata()) for line in lines if to_hex(line.get_mfc()) == grey) + sum(
        len(each.get_offsets()) for each in sets if to_hex(each.get_facecolor()[0]) == grey
    )


@pytest.mark.parametrize(
    "draw",
    [
        lambda fit: r.plot(fit, FAITHFUL),
        lambda fit: r.plot(fit, FAITHFUL, col=[2, 3], pch=1),
        lambda fit: hullplot(FAITHFUL, fit),
        lambda fit: fviz_cluster(fit, FAITHFUL, geom="point"),
        lambda fit: r.clusplot(FAITHFUL, fit.cluster),
    ],
)
def test_noise_is_a_grey_cross(noisy, draw):
    assert grey_crosses(draw(noisy)) == (noisy.cluster == 0).sum() > 0


@pytest.mark.parametrize("what", ["classification", "uncertainty"])
def test_so_is_the_noise_of_a_mixture(what):
    fit = Mclust(FAITHFUL, 2, "EEE", initialization={"noise": [1, 2, 3, 24, 33, 47]})
    assert grey_crosses(r.plot(fit, what)) == (fit.classification == 0).sum() > 0


def test_dbscan_draws_each_row_in_its_cluster(noisy):
    ax = r.plot(noisy, FAITHFUL)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("eruptions", "waiting")
    for label, points in enumerate(ax.collections):
        assert np.array_equal(points.get_offsets(), FAITHFUL[noisy.cluster == label])
    assert ax.get_legend().get_texts()[0].get_text() == "noise"
    assert r.plot(noisy, FAITHFUL["waiting"]).get_xlabel() == "Index"
    assert len(r.plot(noisy, FAITHFUL.assign(third=1)).axes) == 9


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (None, r"plot\(result, data\)"),
        (FAITHFUL.head(5), "it has 5 rows, but 80"),
        (r.dist(FAITHFUL), "is a Dist"),
        (np.ones((80, 40)), "of the 40 columns"),
    ],
)
def test_dbscan_needs_its_rows(noisy, data, message):
    with pytest.raises(r.RError, match=message):
        r.plot(noisy, data)


@pytest.mark.parametrize("name", ["col", "colors"])
def test_a_mixture_takes_colours(mixture, name):
    inks = {name: ["red", "blue"]}
    points = r.plot(mixture, "classification", **inks).collections[:2]
    assert [to_hex(each.get_facecolor()[0]) for each in points] == ["#ff0000", "#0000ff"]
    doubts = r.plot(mixture, "uncertainty", **inks).collections[0].get_facecolor()
    assert set(map(to_hex, doubts)) == {"#ff0000", "#0000ff"}
    assert to_hex(r.plot(mixture, "BIC", **inks).lines[0].get_color()) == "#ff0000"
    assert to_hex(r.plot(mixture, "density", **inks).collections[1].get_edgecolor()[0]) == "#ff0000"


def test_contours_are_labelled_with_the_density_there(mixture):
    ax = r.plot(mixture, "density")
    assert_legible(ax)
    (across, up), density = project(mixture, [0, 1]).density()
    assert len(ax.texts) >= 6
    for text in ax.texts:
        x, y = text.get_position()
        there = density[abs(across - x).argmin(), abs(up - y).argmin()]
        assert float(text.get_text()) == pytest.approx(there, rel=0.15)


def test_the_colours_of_density_are_unlike_and_have_a_key():
    ax = r.clusplot(r.pam(r.data("ruspini"), 4), color=True)
    inks = {to_rgb(patch.get_edgecolor()) for patch in ax.patches}
    assert len(inks) == 4
    assert min(np.abs(np.subtract(*pair)).sum() for pair in combinations(inks, 2)) > 0.4
    assert {"Density", "lowest", "highest", "Cluster"} <= {t.text for t in assert_legible(ax)}


def test_the_branches_of_hdbscan_stand_apart():
    fit = hdbscan(r.data("multishapes")[["x", "y"]].iloc[::3], 8)
    ax = r.plot(fit, show_flat=True)
    boxes = [path.get_extents() for path in ax.collections[1].get_paths()]
    inked = sum(box.width * box.height for box in boxes)
    assert 0.02 < inked / ax.viewLim.size.prod() < 0.25
    assert set(map(str, range(1, fit.cluster.max() + 1))) <= {t.text for t in drawn_texts(ax)}


@pytest.mark.parametrize("table", [FAITHFUL, FAITHFUL["waiting"], np.eye(2), [1, 2]])
def test_a_plain_table_is_sent_to_matplotlib(table):
    with pytest.raises(r.RError, match=r"use matplotlib, as in plt\.scatter"):
        r.plot(table)
