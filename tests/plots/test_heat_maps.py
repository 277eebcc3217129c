"""The pictures of the three heat maps. Their numbers are compared with R's beside each function."""

import pickle

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex

import rcompat as r
from rcompat.dendextend import color_branches, color_labels
from rcompat.gplots import heatmap_2
from rcompat.pheatmap import pheatmap
from tests.plots.measuring import LONG_NAME, assert_legible, many_rows, one_long_name
from tests.plots.r_heat_maps import GAPPED, TIED, named

each_function = pytest.mark.parametrize("draw", [r.heatmap, heatmap_2, pheatmap])
GROUPS = pd.DataFrame({"group": list("aabbccc"), "$dose_": range(7)}, TIED.index)


def panel(fit, name):
    return next(ax for ax in fit.figure.axes if ax.get_label() == name)


def words(fit):
    return [drawn.text for drawn in assert_legible(fit.figure)]


def painted(ax, points):
    """The colours that the canvas has at some of the axes' points."""
    ax.figure.canvas.draw()
    pixels = np.asarray(ax.figure.canvas.buffer_rgba())[::-1]
    places = ax.transData.transform(points).astype(int)
    return [to_hex(pixels[y, x, :3] / 255).upper() for x, y in places]


@pytest.mark.parametrize(
    "make",
    [
        lambda: r.heatmap(TIED, revC=True),
        lambda: heatmap_2(GAPPED, trace="none", na_color="grey"),
        lambda: pheatmap(GAPPED, cutree_rows=3, cutree_cols=2),
        lambda: pheatmap(
            named(np.arange(101 * 101).reshape(101, -1) ** 2 % 97), cutree_rows=2, cutree_cols=3
        ),
    ],
)
def test_each_cell_has_its_colour_where_its_labels_are(make):
    fit = make()
    ax = fit.figure.axes[0]
    rows = sorted(ax.get_yticklabels(), key=lambda text: -text.get_window_extent().y0)[:9]
    columns = ax.get_xticklabels()[-9:]
    expected = fit.cell_colors.iloc[:9, -9:]
    assert [text.get_text() for text in rows] == expected.index.tolist()
    assert [text.get_text() for text in columns] == expected.columns.tolist()
    points = [(x.get_position()[0], y.get_position()[1]) for y in rows for x in columns]
    assert painted(ax, points) == expected.to_numpy().ravel().tolist()


def test_strips_and_leaves_follow_the_rows_across_gaps():
    colours = {"a": "#FF0000", "b": "#00FF00", "c": "#0000FF"}
    fit = pheatmap(
        TIED, annotation_row=GROUPS, annotation_colors={"group": colours}, cutree_rows=3,
        cellheight=12, display_numbers=True,
    )  # fmt: skip
    ax = panel(fit, "cells")
    centres = ax.get_yticks()
    steps = -np.diff(ax.transData.transform([(1, y) for y in centres])[:, 1]) * 72 / ax.figure.dpi
    groups = r.cutree(fit.tree_row, 3)[fit.cells.index]
    np.testing.assert_allclose(steps, 12 + 4 * (np.diff(groups) != 0))
    strip = painted(panel(fit, "row strip"), [(1, y) for y in centres])
    assert strip == GROUPS.group[fit.cells.index].map(colours).tolist()
    ends = [edge[-1] for edge in panel(fit, "row tree").collections[0].get_segments()]
    np.testing.assert_allclose([y for height, y in ends if height == 0], centres)
    assert [text.get_text() for text in ax.texts] == [f"{v:.2f}" for v in fit.cells.values.flat]
    assert {"group", "a", "b", "c", "$dose_", "0", "6"} <= set(words(fit))


def test_the_options_of_heatmap_2():
    fit = heatmap_2(
        TIED, dendrogram="row", scale="row", RowSideColors=range(1, 8), cellnote=TIED,
        colRow=range(1, 8), trace="both", colsep=1, density_info="density", main="Title",
        xlab="Samples", ylab="Genes",
    )  # fmt: skip
    assert "column tree" not in [ax.get_label() for ax in fit.figure.axes]
    ax = panel(fit, "cells")
    side = painted(panel(fit, "row strip"), [(1, y) for y in range(1, 8)])
    assert side == [text.get_color() for text in ax.get_yticklabels()]
    assert side[fit.rowInd.tolist().index(1)] == "#000000"
    notes = [float(text.get_text()) for text in ax.texts]
    assert notes == TIED.values[np.ix_(fit.rowInd - 1, fit.colInd - 1)].ravel().tolist()
    first_trace = ax.collections[1].get_segments()[0][::2, 0]
    np.testing.assert_allclose(
        first_trace, np.interp(fit.carpet.iloc[0], fit.breaks[[0, -1]], [0.5, 1.5])
    )
    assert {"Title", "Samples", "Genes", "Row Z-Score", "Density"} <= set(words(fit))


@pytest.mark.parametrize("draw", [r.heatmap, heatmap_2])
def test_a_coloured_dendrogram_keeps_its_colours(draw):
    tree, colours = r.as_dendrogram(r.hclust(r.dist(TIED))), ["#ff0000", "#0000ff"]
    fit = draw(TIED, color_labels(color_branches(tree, 2, col=colours), 2, col=colours))
    edges = panel(fit, "row tree").collections[0].get_colors()
    assert list(dict.fromkeys(map(to_hex, edges[1:]))) == colours
    labels = panel(fit, "cells").get_yticklabels()
    assert [to_hex(labels[end].get_color()) for end in (0, -1)] == colours


@each_function
def test_a_long_name_is_whole_and_thinning_is_announced(draw):
    assert LONG_NAME in words(draw(one_long_name()))
    assert any("of 300 row labels shown" in text for text in words(draw(many_rows())))


@pytest.mark.parametrize("angle", [0, 45, 315])
def test_a_small_figure_says_what_it_leaves_out(angle):
    x = r.data("USArrests")
    states = pd.DataFrame({"state": x.index}, x.index)
    fit = pheatmap(x, annotation_row=states, angle_col=angle, display_numbers=True, figsize=(5, 4))
    assert any("too small for their numbers; " in text and "legend" in text for text in words(fit))


def test_a_figure_without_room_is_refused():
    with pytest.raises(r.RError, match="figure margins too large"):
        pheatmap(TIED, cellheight=50, figsize=(4, 3))


@each_function
def test_it_is_drawn_when_wanted_and_where(draw):
    plt.close("all")
    fit = draw(TIED, plot=False)
    assert not plt.get_fignums()
    assert fit.figure is fit.figure
    assert pickle.loads(pickle.dumps(fit)).cells.equals(fit.cells)
    assert len(plt.get_fignums()) == 1
    figure, (_, right) = plt.subplots(1, 2, figsize=(11, 5))
    assert draw(TIED, ax=right).figure is figure
    assert (
        min(drawn.box.x0 for drawn in assert_legible(figure) if drawn.text == "g0") > right.bbox.x0
    )


def test_filename(tmp_path):
    plt.close("all")
    pheatmap(TIED, filename=tmp_path / "map.png", width=4, height=3)
    assert plt.imread(tmp_path / "map.png").shape[:2] == (900, 1200)
    assert not plt.get_fignums()


def test_a_key_without_room_is_left_out():
    assert any("no room for the key" in text for text in words(heatmap_2(TIED, figsize=(3, 3))))
