"""The coordinates, ellipses and lines of `clusplot` are those that R draws."""

import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st
from matplotlib.colors import to_hex

import rcompat as r
from rcompat._plots.style import cluster_colour
from tests.cluster.drawn import DRAWN
from tests.harness import Cases, Input, OfExtent, assert_matches_r, inputs, live

# R's outlines have 402 vertices, whose extremes fall this far short of the ellipse's.
OUTLINE_TOLERANCE = OfExtent(1e-4)
NUMBERS = """d <- drawn(clusplot({})); xy <- d$C_plotXY[[1]][[1]]
list(points = {}(head(unname(cbind(xy$x, xy$y)), 8)), sub = d$C_title[[length(d$C_title)]][[2]],
     Distances = d$value$Distances, Shading = d$value$Shading)"""
SHAPES = """d <- drawn(clusplot({}))
list(boxes = c(sapply(d$C_polygon, function(p) c(range(p[[1]]), range(p[[2]])))),
     lines = as.numeric(unlist(lapply(d$C_segments, `[`, 1:4))))"""


def numbers(*args, signed=True, **options):
    picture, ax = r.clusplot(*args, plot=False, **options), r.clusplot(*args, **options)
    points = np.asarray(picture.points)[:8]
    sub = ax.get_xlabel().splitlines()[1]
    return {"points": points if signed else abs(points), "sub": sub, **dict(picture.items())}


def shapes(*args, **options):
    ax = r.clusplot(*args, **options)
    outlines = [patch.get_xy() for patch in ax.patches]
    boxes = [np.column_stack([xy.min(0), xy.max(0)]).ravel() for xy in outlines]
    return {"boxes": np.ravel(boxes), "lines": np.ravel(ax.collections[0].get_segments())}


def given(x):
    return {"x": x, "labs": None, "var_dec": 1}


GIVEN = "x, clus, s.x.2d = list(x = x, labs = NULL, var.dec = 1), span = span"
# A triangle, then: a pair, a single point, three in a line, twins, level, upright and close pairs.
FLAT = np.array([
    [0, 0], [1, 3], [3, 1], [10, 0], [12, 1], [20, 9], [5, 15], [6, 17], [8, 21], [15, 20],
    [15, 20], [22, 2], [28, 2.1], [26, 12], [26.1, 19], [1, 9], [1.1, 9.1],
])  # fmt: skip
FLAT_CLUSTERS = np.array([1, 1, 1, 2, 2, 3, 4, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8])
SPECIES = Input("iris$Species", lambda: r.data("iris")["Species"])
VOTES = inputs.dataset("votes.repub")

cases = Cases(__name__)


def add_numbers(id, r_arguments, python, signed=True, **data):
    cases.add(
        id, NUMBERS.format(r_arguments, "" if signed else "abs"),
        lambda drawn, **data: python(**data), tolerance=1e-9, drawn=DRAWN, **data,
    )  # fmt: skip


for span in (True, False):
    for lines in (0, 1, 2):
        for stand in (True, False):
            add_numbers(
                f"iris/span={span}/lines={lines}/stand={stand}",
                "x, clus, span = span, lines = lines, stand = stand",
                lambda x, **options: numbers(x, **options),
                x=inputs.IRIS, clus=SPECIES, span=span, lines=lines, stand=stand,
            )  # fmt: skip
    add_numbers(
        f"one_column/span={span}", "x, clus, span = span",
        lambda x, **options: numbers(x, **options),
        x=np.array([[1.0], [2], [4], [10], [11], [15], [30]]),
        clus=np.array([1, 1, 1, 2, 2, 2, 3]), span=span,
    )  # fmt: skip
    add_numbers(
        f"flat/span={span}", "x, clus, span = span, lines = 1",
        lambda x, **options: numbers(x, lines=1, **options), x=FLAT, clus=FLAT_CLUSTERS, span=span,
    )  # fmt: skip
    cases.add(
        f"shapes/flat/span={span}", SHAPES.format(GIVEN),
        lambda drawn, x, clus, span: shapes(x, clus, s_x_2d=given(x), span=span),
        tolerance=OUTLINE_TOLERANCE, drawn=DRAWN, x=FLAT, clus=FLAT_CLUSTERS, span=span,
    )  # fmt: skip
    cases.add(
        f"shapes/ruspini/span={span}", SHAPES.format("pam(x, 4), span = span"),
        lambda drawn, x, span: shapes(r.pam(x, 4), span=span),
        tolerance=OUTLINE_TOLERANCE, drawn=DRAWN, x=inputs.dataset("ruspini"), span=span,
    )  # fmt: skip

for name in ("pam", "clara", "fanny"):
    add_numbers(
        name, f"{name}(x, 3)", lambda x, name=name: numbers(getattr(r, name)(x, 3)),
        x=inputs.USARRESTS,
    )  # fmt: skip
add_numbers(
    "fanny/dist",
    "fanny(dist(x), 2)",
    lambda x: numbers(r.fanny(r.dist(x), 2), signed=False),
    False,
    x=inputs.USARRESTS,
)
add_numbers(
    "data_before_dist",
    "pam(x, 2), dist = dist(x)",
    lambda x: numbers(r.pam(x, 2), dist=r.dist(x)),
    x=inputs.USARRESTS,
)
add_numbers("one_cluster", "pam(x, 1)", lambda x: numbers(r.pam(x, 1)), x=inputs.USARRESTS)
add_numbers(
    "factor_column", "x, x$Species", lambda x: numbers(x, x["Species"]), x=inputs.dataset("iris")
)
add_numbers(
    "missing/pam", "pam(x, 2)", lambda x: numbers(r.pam(x, 2), signed=False), False, x=VOTES
)
add_numbers(
    "gower", "pam(daisy(x), 3)", lambda x: numbers(r.pam(r.daisy(x), 3), signed=False), False,
    x=inputs.dataset("flower"),
)  # fmt: skip
add_numbers(
    "square", "as.matrix(x), rep(1:3, 7), TRUE",
    lambda x: numbers(r.as_matrix(x), [1, 2, 3] * 7, True, signed=False), False,
    x=inputs.dataset("eurodist"),
)  # fmt: skip
add_numbers(
    "given_dist",
    "pam(x, 2, keep.diss = FALSE, keep.data = FALSE), dist = dist(x, 'man')",
    lambda x: numbers(
        r.pam(x, 2, keep_diss=False, keep_data=False), dist=r.dist(x, "man"), signed=False
    ),
    False, x=inputs.USARRESTS,
)  # fmt: skip
cases.add(
    "missing/medians", "drawn(clusplot(x, rep(1:2, 25)))$value",
    lambda drawn, x: r.clusplot(x, [1, 2] * 25, plot=False), tolerance=1e-9, drawn=DRAWN, x=VOTES,
)  # fmt: skip

for id, x, clus, diss in [
    ("short", FLAT, np.arange(3), False),
    ("missing_cluster", FLAT[:3], np.array([1, np.nan, 2]), False),
    ("vector", np.arange(3.0), np.arange(3), False),
    ("wide", FLAT.T, np.arange(2), False),
    ("constant", np.column_stack([FLAT, np.ones(17)]), FLAT_CLUSTERS, False),
    ("empty_row", np.array([[1, 2], [np.nan, np.nan], [3, 5]]), np.arange(3), False),
    ("empty_column", np.array([[1, np.nan], [2, np.nan], [3, np.nan]]), np.arange(3), False),
    ("not_square", FLAT, FLAT_CLUSTERS, True),
    ("missing_distance", np.array([1, np.nan, 2]), np.arange(3), True),
]:
    cases.add(f"error/{id}", "clusplot(x, clus, diss)", r.clusplot, x=x, clus=clus, diss=diss)
test_recorded = cases.as_test()


@live(30, seed=st.integers(1, 10**6), p=st.integers(2, 5), k=st.integers(1, 6), span=st.booleans())
def test_live(seed, p, k, span):
    x = inputs.blobs(12 + seed % 30, p, k, seed)
    assert_matches_r(
        "drawn(clusplot(pam(x, k), span = span, lines = 1))$value",
        lambda drawn, x, k, span: r.clusplot(r.pam(x, k), span=span, lines=1, plot=False),
        tolerance=1e-9, drawn=DRAWN, x=x, k=k, span=span,
    )  # fmt: skip


def edge_colours(ax):
    return [to_hex(patch.get_edgecolor()) for patch in ax.patches]


def test_a_cluster_keeps_its_colour():
    ax = r.clusplot(FLAT[:6], [0, 0, 0, 5, 5, 2])
    assert edge_colours(ax) == [to_hex(cluster_colour(label)) for label in (0, 2, 5)]


@pytest.mark.parametrize(("k", "grades"), [(4, [0, 1, 3, 2]), (7, [0, 0, 0, 2, 1, 3, 2])])
def test_colour_by_density(k, grades):
    """The grades are those of R's own picture."""
    scale = ["#111111", "#222222", "#333333", "#444444"]
    ax = r.clusplot(r.pam(r.data("USArrests"), k), color=True, col_clus=scale)
    assert edge_colours(ax) == [scale[grade] for grade in grades]


def test_denser_ellipses_are_hatched_more_closely():
    ax = r.clusplot(inputs.IRIS.make(), SPECIES.make(), shade=True)
    assert [len(patch.get_hatch()) for patch in ax.patches if patch.get_hatch()] == [4, 3, 2]


@pytest.mark.parametrize(("labels", "count"), [(0, 0), (1, 0), (2, 8), (3, 6), (4, 2), (5, 2)])
def test_labels_are_drawn_as_typed(labels, count):
    x = pd.DataFrame(FLAT[:6], ["US$ 5_a$", "$^$", *"cdef"])
    ax = r.clusplot(x, ["$^$"] * 3 + ["_b"] * 3, labels=labels)
    ax.figure.savefig(io.BytesIO(), dpi=30)
    assert len(ax.texts) == count
    first = r.clusplot(x, [1] * 6, plot=False).points.iloc[0]
    assert (ax.format_coord(*first) == "US$ 5_a$") == (labels in (1, 5))


def test_add_puts_only_ellipses_on_the_current_axes():
    fit = r.pam(r.data("ruspini"), 4)
    ax = r.clusplot(fit, main="First")
    assert r.clusplot(fit, span=False, add=True, lines=0) is ax
    assert (len(ax.patches), ax.get_title()) == (8, "First")


def test_a_result_that_kept_nothing_asks_for_its_input():
    x = r.data("ruspini")
    fit = r.pam(x, 4, keep_diss=False, keep_data=False)
    with pytest.raises(r.RError, match="no diss nor data found"):
        r.clusplot(fit)
    assert len(r.plot(fit, which_plots=1, data=x).patches) == 4


@pytest.mark.parametrize("scale", [1e200, 1e-200])
def test_extreme_data_are_refused(scale):
    with pytest.raises(r.RError, match="rescale column 1"):
        r.clusplot(FLAT * scale, FLAT_CLUSTERS)
