"""The bars and names of banners and silhouettes are those that R draws."""

import io

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import rcompat as r
from rcompat._plots.style import cluster_colour
from tests.cluster.drawn import DRAWN
from tests.harness import Cases, inputs

AGRICULTURE, ANIMALS = inputs.dataset("agriculture"), inputs.dataset("animals")
# R draws each row as two rectangles, from the bottom up, and gives the bar colour 2.
BANNER = """d <- drawn({}); side <- which(d$C_rect[[1]]$col == 2)
list(bars = c(sapply(rev(head(d$C_rect, length(x$order) - 1)), function(row)
       c(row[[1]][side], row[[3]][side]))),
     names = rev(as.character(d$C_axis[[2]][[3]])))"""
SILHOUETTE = """d <- drawn({}); bars <- d$C_rect[[1]]
list(widths = unname(rev(bars[[3]])), names = rev(d$C_axis[[1]][[3]]))"""


def names(ax):
    return np.array([name.get_text() for name in ax.get_yticklabels()])


def banner(ax, layer=0):
    """Where each bar starts and stops, measured from the left edge."""
    ends = [
        abs(path.vertices[:2, 0] - ax.get_xlim()[0]) for path in ax.collections[layer].get_paths()
    ]
    return {"bars": np.sort(ends).ravel(), "names": names(ax)}


def bar_at(ax, row):
    """The width and colour of a silhouette's bar."""
    for shape in ax.collections:
        x, y = shape.get_paths()[0].vertices.T
        for i in np.flatnonzero((y[:-1] == row - 0.5) & (y[1:] == row + 0.5) & (x[1:] != 0)):
            return x[i], to_hex(shape.get_facecolor()[0])
        for i in np.flatnonzero((y[:-1] == row + 0.5) & (y[1:] == row - 0.5) & (x[1:] != 0)):
            return x[i], to_hex(shape.get_facecolor()[0])
    raise AssertionError(f"no bar in row {row}")


def silhouette(ax):
    widths = [bar_at(ax, row + 1)[0] for row in range(len(names(ax)))]
    return {"widths": np.array(widths), "names": names(ax)}


cases = Cases(__name__)
for method in ("agnes", "diana"):
    for id, data in {
        "named": AGRICULTURE, "ties": inputs.RATINGS, "long_names": inputs.dataset("mtcars"),
    }.items():  # fmt: skip
        cases.add(
            f"{method}/{id}", f"x <- {method}(data); " + BANNER.format("plot(x, which.plots = 1)"),
            lambda drawn, data, f=method: banner(r.plot(getattr(r, f)(data), which_plots=1)),
            drawn=DRAWN, data=data,
        )  # fmt: skip
for left in (True, False):
    for rev in (True, False):
        cases.add(
            f"bannerplot/fromLeft={left}/rev={rev}",
            "x <- agnes(data); "
            + BANNER.format("bannerplot(x, 1:11, left, rev.xax = reversed, labels = 12:1)"),
            lambda drawn, data, left, reversed: banner(r.bannerplot(
                r.agnes(data), range(1, 12), left, rev_xax=reversed, labels=range(12, 0, -1)
            )),
            drawn=DRAWN, data=AGRICULTURE, left=left, reversed=rev,
        )  # fmt: skip
for id, data in {
    "animals": ANIMALS,
    "distinct": np.array([[0, 0], [0, 1], [1, 0], [1, 1]]),
}.items():
    cases.add(
        f"mona/{id}", "x <- mona(data); " + BANNER.format("plot(x)"),
        lambda drawn, data: banner(r.plot(r.mona(data)), layer=1), drawn=DRAWN, data=data,
    )  # fmt: skip
cases.add(
    "mona/variables", "rev(trimws(c(na.omit(drawn(plot(mona(x)))$C_text[[1]][[2]]))))",
    lambda drawn, x: np.array([text.get_text() for text in r.plot(r.mona(x)).texts]),
    drawn=DRAWN, x=ANIMALS,
)  # fmt: skip
for method in ("pam", "clara", "fanny"):
    cases.add(
        f"silhouette/{method}", SILHOUETTE.format(f"plot({method}(x, 2), which.plots = 2)"),
        lambda drawn, x, f=method: silhouette(r.plot(getattr(r, f)(x, 2), which_plots=2)),
        drawn=DRAWN, x=AGRICULTURE,
    )  # fmt: skip
cases.add(
    "silhouette/unsorted", SILHOUETTE.format("plot(silhouette(rep(c(7, 2, 4), 4), dist(x)))"),
    lambda drawn, x: silhouette(r.plot(r.silhouette([7, 2, 4] * 4, r.dist(x)))),
    drawn=DRAWN, x=AGRICULTURE,
)  # fmt: skip
for count, by_cluster in ((2, True), (5, True), (5, False)):
    cases.add(
        f"silhouette/colours/{count}/{by_cluster}",
        "bars <- drawn(plot(silhouette(pam(x, 2)), col = col, do.col.sort = sorted))$C_rect[[1]]\n"
        "rev(rep_len(bars$col, 12))",
        lambda drawn, x, col, sorted: np.array([
            bar_at(ax, row)[1]
            for ax in [r.plot(r.silhouette(r.pam(x, 2)), col=col, do_col_sort=sorted)]
            for row in range(1, 13)
        ]),
        drawn=DRAWN, x=AGRICULTURE, col=np.array([f"#00000{i}" for i in range(count)]),
        sorted=by_cluster,
    )  # fmt: skip
cases.add(
    "one_cluster", "drawn(plot(pam(x, 1)))", lambda drawn, x: r.plot(r.pam(x, 1)),
    drawn=DRAWN, x=AGRICULTURE,
)  # fmt: skip
test_recorded = cases.as_test()


@pytest.mark.parametrize(
    ("method", "sub"),
    [(r.agnes, "Agglomerative Coefficient = 0.78"), (r.diana, "Divisive Coefficient = 0.87")],
)
def test_banner_beside_tree(method, sub):
    tree = method(r.data("agriculture"))
    figure = r.plot(tree, hang=-1, border="black")
    assert isinstance(figure, Figure)
    assert [ax.get_xlabel().splitlines()[-1] for ax in figure.axes] == [sub, sub]
    expected = r.plot(r.as_hclust(tree), hang=-1).collections[0].get_segments()
    assert np.array_equal(figure.axes[1].collections[0].get_segments(), expected)


def test_labels_follow_their_objects_and_are_drawn_as_typed():
    labels = ["$^$", "b", "US$ 5_a$"]
    figure = r.plot(r.agnes([0, 9, 1]), labels=labels)
    figure.savefig(io.BytesIO(), dpi=30)
    assert names(figure.axes[0]).tolist() == ["$^$", "US$ 5_a$", "b"]


def test_many_objects_are_not_named():
    x = r.data("USArrests")
    assert len(names(r.bannerplot(r.agnes(x)))) == 0
    assert len(names(r.bannerplot(r.agnes(x), nmax_lab=50))) == 50
    assert len(names(r.plot(r.pam(x, 2), which_plots=2, nmax_lab=50))) == 0


def test_both_pictures_go_on_the_callers_axes_in_the_same_colours():
    figure, panels = plt.subplots(1, 2)
    assert r.plot(r.pam(r.data("agriculture"), 2), ax=panels, cex=2, do_n_k=False) is figure
    colours = [to_hex(cluster_colour(label)) for label in (1, 2)]
    assert [to_hex(patch.get_edgecolor()) for patch in panels[0].patches] == colours
    assert [bar_at(panels[1], row)[1] for row in (1, 12)] == colours


def test_silhouette_statistics():
    """The figures are those on R's picture."""
    ax = r.plot(r.pam(r.data("agriculture"), 3), which_plots=2)
    assert [text.get_text() for text in ax.texts[:3]] == [
        "1:  8 | 0.58", "2:  2 | 0.34", "3:  2 | 0.61",
    ]  # fmt: skip
    assert ax.get_xlabel().endswith("Average silhouette width: 0.55")


def test_gap_curve_and_errors():
    gap = r.clusGap(r.data("ruspini"), r.pam, K_max=4, B=3, rng=r.Rng(1))
    ax, table = r.plot(gap), gap.Tab
    assert ax.lines[0].get_xydata().tolist() == [[k + 1, g] for k, g in enumerate(table["gap"])]
    ends = pd.DataFrame({sign: table["gap"] + sign * table["SE.sim"] for sign in (-1, 1)})
    assert np.array_equal(np.array(ax.collections[0].get_segments())[:, :, 1], ends)
    assert not r.plot(gap, do_arrows=False).collections


@pytest.mark.parametrize(
    ("options", "error", "text"),
    [
        ({"which_plots": 3}, r.RError, "use 1, 2 or both"),
        ({"ask": True}, NotImplementedError, "ask"),
        ({"labels": ["a"]}, r.RError, "'labels' has length 1"),
        ({"which_plots": 1, "hang": -1}, NotImplementedError, "hang"),
    ],
)
def test_refusals(options, error, text):
    with pytest.raises(error, match=text):
        r.plot(r.agnes([0, 1, 5]), **options)


def test_two_pictures_need_two_axes():
    with pytest.raises(r.RError, match="choose one with which_plots"):
        r.plot(r.agnes([0, 1, 5]), ax=plt.gca())
