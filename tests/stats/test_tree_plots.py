import matplotlib.pyplot as plt
import numpy as np
import pytest

import rcompat as r
from tests.harness import Cases, Input, OfExtent
from tests.stats.trees import (
    DISTANCES,
    VERTICES,
    assert_nothing_is_clipped,
    chain,
    dendrogram,
    texts,
    vertices,
)

ARRESTS = DISTANCES["arrests"]
# R draws an hclust in C, so its lines are read back from a file, to the nearest 1/1200 inch.
ARCHES = Input(
    """function(drawing) {
        xfig(file <- tempfile(), onefile = TRUE, width = 100, height = 100, paper = "default",
             pagecentre = FALSE)
        drawing
        limits <- par("usr"); rect(limits[1], limits[3], limits[2], limits[4]); dev.off()
        pairs <- grep("^ +-?[0-9]+ +-?[0-9]+ *$", readLines(file), value = TRUE)
        points <- as.matrix(read.table(text = pairs))
        frame <- apply(tail(points, 5), 2, range); points <- head(points, 44)
        x <- limits[1] + (points[, 1] - frame[1, 1]) / diff(frame[, 1]) * diff(limits[1:2])
        y <- limits[4] - (points[, 2] - frame[1, 2]) / diff(frame[, 2]) * diff(limits[3:4])
        list(x = unname(sort(x[!duplicated(points)])), y = unname(sort(y[!duplicated(points)])))
    }""",
    lambda: arches,
)


def arches(ax):
    """The corners and tips, without the points at which a line meets a crossbar."""
    points = np.vstack([line[1:] for line in ax.collections[0].get_segments()[1:]])
    x, y = np.sort(np.unique(points, axis=0), axis=0).T
    return {"x": x, "y": y}


def frames(tree, **options):
    ax = r.plot(tree)
    groups = r.rect_hclust(tree, **options)
    boxes = [patch.get_bbox() for patch in ax.patches]
    return groups, np.array([(box.x0, box.x1, box.y1) for box in boxes])


cases = Cases(__name__)
for hang in (0.1, 0.3, -1):
    cases.add(
        f"hclust/hang_{hang}",
        "arches(plot(hclust(d), hang = hang, labels = FALSE, axes = FALSE, ann = FALSE, xpd = NA))",
        lambda d, hang, arches: arches(r.plot(r.hclust(d), hang=hang)),
        tolerance=OfExtent(1e-3), d=ARRESTS, hang=hang, arches=ARCHES,
        judge="4.2",  # R 4.5 has no xfig device
    )  # fmt: skip
for name, options in {
    "plain": {"center": False},
    "centred": {"center": True},
    "horizontal": {"horiz": True},
    "triangle": {"type": "tri"},
    "stem": {"edge.root": True},
}.items():
    for part, edit in {"x": lambda x: x, "cut(x, 40)$upper": lambda x: r.cut(x, 40).upper}.items():
        cases.add(
            f"dendrogram/{name}/{part}",
            f'x <- as.dendrogram(hclust(d, "ce")); vertices(do.call(plot, c(list({part}), given)))',
            lambda d, given, vertices, edit=edit: vertices(
                r.plot(edit(dendrogram(d, "ce")), **{k.replace(".", "_"): given[k] for k in given})
            ),
            d=ARRESTS, given=options, vertices=VERTICES,
        )  # fmt: skip
for options in (
    {"k": 3}, {"k": 11}, {"h": 60}, {"h": 1000}, {"k": 4, "which": [3, 1]},
    {"k": 4, "x": [1, 3.5, 12]}, {"k": 1}, {"k": 12}, {"k": [2, 3]}, {"k": 2, "h": 1},
    {"k": 3, "which": 4}, {"k": 3, "which": 1, "x": 1}, {"k": 3, "x": 13},
):  # fmt: skip
    cases.add(
        f"rect/{options}",
        """pdf(NULL); dev.control("enable"); plot(tree <- hclust(d))
        tryCatch({
            groups <- do.call(rect.hclust, c(list(tree), given))
            calls <- Filter(function(op) op[[2]][[1]]$name == "C_rect", recordPlot()[[1]])
            list(groups, t(sapply(calls, function(op) unname(unlist(op[[2]][c(2, 4, 5)])))))
        }, finally = dev.off())""",
        lambda d, given: frames(r.hclust(d), **given),
        tolerance=1e-9, d=ARRESTS, given=options,
    )  # fmt: skip
test_recorded = cases.as_test()


def test_labels_are_whole_and_as_typed():
    names = ["US$ 5_a$", r"$\frac$", "a long label " * 2, *"abcdefghi"]
    tree, (figure, ax) = r.hclust(ARRESTS), plt.subplots()
    assert r.plot(tree, labels=names, hang=-1, main="$x_$", ax=ax) is ax
    assert texts(ax) == [names[row - 1] for row in tree.order]
    assert_nothing_is_clipped(figure)


def test_titles_and_styles():
    ax = r.plot(r.hclust(ARRESTS), labels=False, xlab="", sub="note", col="red", ylim=(0, 500))
    assert (ax.get_title(), ax.get_xlabel(), texts(ax)) == ("Cluster Dendrogram", "note", [])
    assert ax.get_ylim() == (0, 500)
    assert (ax.collections[0].get_colors() == (1, 0, 0, 1)).all()


def test_nodes_and_edges_are_styled_by_kind():
    d = dendrogram(ARRESTS)
    ax = r.plot(d, nodePar={"pch": [np.nan, 19], "lab.col": "blue"}, edgePar={"lwd": [1, 2]})
    assert [line.get_marker() for line in ax.lines] == ["none", "o"]
    assert len(set(ax.collections[0].get_linewidths())) == 2
    assert texts(ax) == list(r.labels(d))
    assert texts(r.plot(r.cut(d, 40).lower[0], leaflab="none")) == []


def test_the_smallest_trees_draw():
    assert vertices(r.plot(chain(2))).max(axis=0).tolist() == [2, 1]
    assert texts(r.plot(r.as_dendrogram(chain(2))[1])) == ["1"]


def test_a_deep_chain_draws_every_edge_but_only_legible_labels():
    ax = r.plot(chain(5000))
    assert len(ax.collections[0].get_paths()) == 9999
    assert 50 < len(ax.texts) < 200


def test_bad_input():
    with pytest.raises(r.RError, match="'labels' has length 2, but there are 4"):
        r.plot(chain(4), labels=["a", "b"])
    with pytest.raises(r.RError, match="invalid color name 'blu'"):
        r.rect_hclust(chain(4), 2, border="blu")
    with pytest.raises(NotImplementedError, match="'mgp'"):
        r.plot(chain(4), mgp=1)
