"""Trees for the tests of dendrograms and their plots, and both languages' views of them."""

import numpy as np

import rcompat as r
from tests.harness import Input, inputs

DISTANCES = {
    "arrests": r.dist(r.data("USArrests").head(12)),
    "ratings": r.dist(inputs.RATINGS[:10]),
    "identical": r.dist(inputs.IDENTICAL),
}
#: Every attribute of every node, parents first.
NODES = Input(
    """function(d) {
        walk <- function(d) c(list(d), if (is.list(d)) do.call(c, lapply(unclass(d), walk)))
        all <- walk(unclass(d))
        read <- function(name) sapply(all, function(node) as.double(c(attr(node, name), NA)[1]))
        c(sapply(c("members", "height", "midpoint", "x.member", "value"), read, simplify = FALSE),
          list(order = as.integer(order.dendrogram(d)), labels = labels(d)))
    }""",
    lambda: node_attributes,
)
#: The distinct vertices of the lines that some base graphics draw.
VERTICES = Input(
    """function(drawing) {
        pdf(NULL); on.exit(dev.off()); dev.control("enable"); drawing
        calls <- Filter(function(op) op[[2]][[1]]$name == "C_segments", recordPlot()[[1]])
        ends <- lapply(calls, function(op) matrix(unlist(op[[2]][2:5]), 2, byrow = TRUE))
        points <- unique(round(do.call(rbind, ends) * 2^20) / 2^20)
        points[order(points[, 1], points[, 2]), ]
    }""",
    lambda: vertices,
)


def dendrogram(d, method="complete", hang=-1):
    return r.as_dendrogram(r.hclust(d, method), hang)


def chain(n):
    """A tree as deep as it has leaves."""
    merge = [[-1, -2], *([-leaf, leaf - 2] for leaf in range(3, n + 1))]
    return r.Hclust(merge, np.arange(1.0, n), [*range(n, 2, -1), 1, 2])


def node_attributes(d):
    def walk(d):
        return [d, *(node for part in d for node in walk(part))]

    names = ("members", "height", "midpoint", "x.member", "value")
    nodes = walk(d)
    found = {name: np.array([r.attr(node, name) for node in nodes], float) for name in names}
    return found | {"order": r.order_dendrogram(d), "labels": r.labels(d)}


def vertices(ax):
    points = np.vstack(ax.collections[0].get_segments())
    return np.unique(np.round(points * 2**20) / 2**20, axis=0)


def texts(ax):
    return [text.get_text() for text in ax.texts]


def assert_nothing_is_clipped(figure):
    figure.canvas.draw()
    for ax in figure.axes:
        for text in ax.texts:
            assert all(map(figure.bbox.contains, *text.get_window_extent().corners().T))
