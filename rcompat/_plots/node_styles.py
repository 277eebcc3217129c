"""R's `nodePar` and `edgePar`: a plot's, for forks and for leaves, and each node's own."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError
from rcompat._core.recycling import as_list, recycled
from rcompat._objects.branches import Branches
from rcompat._objects.nodes import Nodes, leaves
from rcompat._plots.leaf_labels import LeafLabels
from rcompat._plots.parameters import Parameters, magnification
from rcompat._plots.r_graphics import colour, line_type, symbol
from rcompat._plots.style import INK, LITERAL
from rcompat._plots.tree import Pen, Side

Given = Mapping[str, Any] | None
_FORK, _LEAF, _OWN = range(3)
_NODE_DEFAULTS = {
    "pch": (1, 2), "cex": 1, "col": INK, "bg": "white", "xpd": True, "lab_cex": 1, "lab_col": INK,
}  # fmt: skip
_EDGE_TEXT_DEFAULTS = {"p_border": INK, "p_col": "white", "t_col": INK}
_KNOWN = {"edgePar": ["col", "lwd", "lty", *_EDGE_TEXT_DEFAULTS], "nodePar": list(_NODE_DEFAULTS)}


def edge_pen(edge_par: Given, look: Parameters, tree: Branches, nodes: Nodes = ()) -> Pen:
    """The pen for each node's edge; `look` gives what the parameters leave open."""
    defaults = {"col": INK if look.col is None else look.col, "lwd": look.lwd, "lty": look.lty}
    values = _values(edge_par, defaults, "edgePar")
    kinds = _kinds(tree, nodes, "edgePar")
    colours = [colour(col) for col in values["col"]]
    widths = [Pen().width * magnification(lwd, "lwd") for lwd in values["lwd"]]
    dashes = [line_type(lty) for lty in values["lty"]]
    pen = Pen(
        [colours[kind] for kind in kinds],
        [widths[kind] for kind in kinds],
        dashes[_FORK] if dashes.count(dashes[_FORK]) == 3 else [dashes[kind] for kind in kinds],
    )
    return with_own_edges(pen, nodes)


def with_own_edges(pen: Pen, nodes: Nodes) -> Pen:
    """The pen, but for what the nodes' own "edgePar" say."""
    own = _own(nodes, "edgePar")
    return Pen(
        _overlaid(pen.colour, own, "col", colour),
        _overlaid(pen.width, own, "lwd", lambda lwd: Pen().width * magnification(lwd, "lwd")),
        _overlaid(pen.dashes, own, "lty", line_type),
    )


def styled_labels(texts: Sequence[str], node_par: Given, cex: float, nodes: Nodes) -> LeafLabels:
    """The labels in the size and colour that the parameters ask for."""
    values = _values(node_par, _NODE_DEFAULTS, "nodePar")
    size = cex * magnification(values["lab_cex"][_LEAF], "lab_cex")
    labels = LeafLabels(texts, [colour(values["lab_col"][_LEAF])] * len(texts), size)
    return with_own_labels(labels, nodes, cex)


def with_own_labels(labels: LeafLabels, nodes: Nodes, cex: float = 1) -> LeafLabels:
    """The labels, but for what the leaves' own "nodePar" say. Their sizes are times `cex`."""
    own = _own(leaves(nodes), "nodePar")
    if not labels.texts or not any(own):
        return labels
    colours = _overlaid(labels.colours or [INK] * len(own), own, "lab_col", _ink)
    given = [labels.cex] * len(own)
    sizes = _overlaid(given, own, "lab_cex", lambda size: cex * magnification(size, "lab_cex"))
    return LeafLabels(labels.texts, colours, max(sizes), (np.array(sizes) / max(sizes)).tolist())


def draw_nodes(ax: Axes, tree: Branches, node_par: Given, side: Side, nodes: Nodes) -> None:
    """Put a symbol on the nodes that have parameters, and an "edgetext" on its edge."""
    values, alike = _values(node_par, _NODE_DEFAULTS, "nodePar"), defaultdict(list)
    order = slice(None, None, 1 if side == "bottom" else -1)
    kinds = _kinds(tree, nodes, "nodePar")
    for place, (kind, own) in enumerate(zip(kinds, _own(nodes, "nodePar"), strict=True)):
        if own or node_par is not None:
            chosen = {name: each[kind] for name, each in values.items()} | own
            look = [chosen[name] for name in ("pch", "cex", "col", "bg", "xpd")]
            alike[kind, *(None if pd.isna(part) is True else part for part in look)].append(place)
    for (_, pch, cex, col, bg, xpd), places in alike.items():
        ax.plot(
            *np.array([tree.x, tree.y])[order, places], linestyle="none",
            markersize=4.5 * magnification(cex, "cex"), markeredgewidth=0.8, clip_on=not xpd,
            zorder=3, **symbol(pch, colour(col), colour(bg)),
        )  # fmt: skip
    middles = tree.edges()[:, 1:].mean(axis=1)[:, order]
    for node, own, (x, y) in zip(nodes, _own(nodes, "edgePar"), middles, strict=True):
        if (text := node.extras.get("edgetext")) is not None:
            border, face, ink = (colour(own.get(*pair)) for pair in _EDGE_TEXT_DEFAULTS.items())
            box = {"boxstyle": "round", "facecolor": face, "edgecolor": border}
            ax.text(
                x, y, as_character(text), ha="center", va="center", size=8, color=ink, bbox=box,
                **LITERAL,
            )  # fmt: skip


def _ink(col: Any) -> str:
    return INK if pd.isna(col) else colour(col)  # R draws text of no colour in the default one


def _kinds(tree: Branches, nodes: Nodes, parameters: str) -> list[int]:
    """As in R, a node with parameters of its own takes nothing from the plot's."""
    kinds = np.isin(np.arange(len(tree.x)), tree.leaves).astype(int)
    kinds[[place for place, node in enumerate(nodes) if node.style(parameters)]] = _OWN
    return kinds.tolist()


def _own(nodes: Nodes, parameters: str) -> list[dict[str, Any]]:
    return [
        {
            name: _first(value)
            for name, value in _read(style, _KNOWN[parameters], parameters).items()
        }
        for style in (node.style(parameters) for node in nodes)
    ]


def _first(value: Any) -> Any:
    """R uses the first of several values, but a tuple of three or four is matplotlib's colour."""
    return value if isinstance(value, tuple) and len(value) in (3, 4) else as_list(value)[0]


def _overlaid(
    base: Any, own: list[dict[str, Any]], name: str, convert: Callable[[Any], Any]
) -> Any:
    if not any(name in each for each in own):
        return base
    convert = cache(convert)
    usual = base if isinstance(base, list | np.ndarray) else [base] * len(own)
    return [
        convert(each[name]) if name in each else value
        for each, value in zip(own, usual, strict=True)
    ]


def _values(given: Given, defaults: dict[str, Any], argument: str) -> dict[str, list[Any]]:
    """For each parameter, the value of a fork, of a leaf, and of a node that has its own."""
    chosen = defaults | _read(given, defaults, argument)
    return {
        name: [*recycled(as_list(chosen[name]), 2), as_list(default)[0]]
        for name, default in defaults.items()
    }


def _read(given: Given, known: Collection[str], argument: str) -> dict[str, Any]:
    if not isinstance(given, Mapping | None):
        raise RError(f"invalid '{argument}' argument", "it must be a dict, such as {'col': 'red'}")
    chosen = {name.replace(".", "_"): value for name, value in (given or {}).items()}
    if unknown := sorted(chosen.keys() - known):
        raise NotImplementedError(f"{argument} takes {', '.join(known)}, but not {unknown[0]!r}")
    return chosen
