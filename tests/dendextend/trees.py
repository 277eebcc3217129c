"""Trees to edit, and a view of every node that both languages can give."""

import numpy as np
import pandas as pd
from hypothesis import strategies as st

import rcompat as r
from rcompat import dendextend
from rcompat._core.atomic import as_character
from tests.harness import Input, inputs, strategies


def named(x):
    return pd.DataFrame(x, [f"s{row}" for row in range(1, len(x) + 1)]).add_prefix("v")


TIED = named(inputs.RATINGS[:8])
tables = strategies.matrices((4, 16), (1, 3)).map(named)

#: The R code of a case sees `h`, the dendrograms `a` and `b`, and dendextend's names.
PREFIX = """h <- hclust(dist(x)); a <- as.dendrogram(h)
b <- as.dendrogram(hclust(dist(x, "man"), "ave"))
exports <- mget(getNamespaceExports("dendextend"), asNamespace("dendextend"), inherits = TRUE)
with(exports, {{ {} }})"""
VIEW = Input(
    """function(d) {
        walk <- function(d) c(list(d), if (is.list(d)) do.call(c, lapply(unclass(d), walk)))
        all <- walk(unclass(d))
        read <- function(name) sapply(all, function(node) as.double(c(attr(node, name), NA)[1]))
        style <- function(node) {
            own <- attributes(node)[c("edgePar", "nodePar", "edgetext")]
            own <- unlist(lapply(own, lapply, paste))
            paste(names(own), own, sep = "=", collapse = " ")
        }
        list(height = read("height"), midpoint = read("midpoint"), style = sapply(all, style),
             order = as.integer(order.dendrogram(d)), labels = as.character(labels(d)))
    }""",
    lambda: view,
)


def view(d):
    def style(node):
        own = {
            f"{parameters}.{name}": value
            for parameters in ("edgePar", "nodePar")
            for name, value in node.style(parameters).items()
        } | ({"edgetext": node.extras["edgetext"]} if "edgetext" in node.extras else {})
        return " ".join(f"{name}={as_character(value)}" for name, value in own.items())

    return {
        "height": dendextend.get_nodes_attr(d, "height"),
        "midpoint": dendextend.get_nodes_attr(d, "midpoint").astype(float),
        "style": np.array([style(node) for node in d.nodes]),
        "order": r.order_dendrogram(d),
        "labels": np.array([as_character(label) for label in r.labels(d)]),
    }


def both(r_code, python):
    """The two sides of a case. `python` is an expression, so that it reads like the R beside it."""

    def run(x, view, **more):
        h, other = r.hclust(r.dist(x)), r.hclust(r.dist(x, "man"), "ave")
        names = {name: getattr(dendextend, name) for name in dir(dendextend)}
        trees = {"h": h, "a": r.as_dendrogram(h), "b": r.as_dendrogram(other)}
        return eval(python, names | trees | more | {"r": r, "np": np, "view": view, "x": x})

    return PREFIX.format(r_code), run


counts = st.integers(1, 4)
