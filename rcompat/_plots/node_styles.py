"""R's `nodePar` and `edgePar`, whose entries may differ between forks and leaves."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from rcompat._core.conditions import RError
from rcompat._objects.branches import Branches
from rcompat._plots.leaf_labels import LeafLabels
from rcompat._plots.parameters import Parameters, magnification
from rcompat._plots.r_graphics import as_list, colour, line_type, recycled, symbol
from rcompat._plots.style import INK
from rcompat._plots.tree import Pen, Side

Given = Mapping[str, Any] | None
_FORK, _LEAF = 0, 1
_NODE_DEFAULTS = {
    "pch": (1, 2), "cex": 1, "col": INK, "bg": "white", "xpd": True, "lab_cex": 1, "lab_col": INK,
}  # fmt: skip


def edge_pen(edge_par: Given, look: Parameters, tree: Branches) -> Pen:
    """The pen for each node's edge; `look` gives what `edge_par` leaves open."""
    defaults = {"col": INK if look.col is None else look.col, "lwd": look.lwd, "lty": look.lty}
    pairs = _pairs(edge_par, defaults, "edgePar")
    kinds = np.isin(np.arange(len(tree.x)), tree.leaves).tolist()
    colours = [colour(col) for col in pairs["col"]]
    widths = [Pen().width * magnification(lwd, "lwd") for lwd in pairs["lwd"]]
    dashes = [line_type(lty) for lty in pairs["lty"]]
    return Pen(
        [colours[kind] for kind in kinds],
        [widths[kind] for kind in kinds],
        dashes[_FORK] if dashes[_FORK] == dashes[_LEAF] else [dashes[kind] for kind in kinds],
    )


def styled_labels(texts: Sequence[str], node_par: Given, cex: float) -> LeafLabels:
    """The labels in the size and colour that `node_par` asks for."""
    pairs = _pairs(node_par, _NODE_DEFAULTS, "nodePar")
    size = cex * magnification(pairs["lab_cex"][_LEAF], "lab_cex")
    return LeafLabels(texts, [colour(pairs["lab_col"][_LEAF])] * len(texts), size)


def draw_nodes(ax: Axes, tree: Branches, node_par: Given, side: Side) -> None:
    """Put a symbol on every node."""
    pairs = _pairs(node_par, _NODE_DEFAULTS, "nodePar")
    points = np.column_stack([tree.x, tree.y] if side == "bottom" else [tree.y, tree.x])
    for kind, chosen in enumerate((np.delete(points, tree.leaves, axis=0), points[tree.leaves])):
        own = {name: pair[kind] for name, pair in pairs.items()}
        ax.plot(
            *chosen.T, linestyle="none", markersize=4.5 * magnification(own["cex"], "cex"),
            markeredgewidth=0.8, clip_on=not own["xpd"], zorder=3,
            **symbol(own["pch"], colour(own["col"]), colour(own["bg"])),
        )  # fmt: skip


def _pairs(given: Given, defaults: dict[str, Any], argument: str) -> dict[str, list[Any]]:
    if not isinstance(given, Mapping | None):
        raise RError(f"invalid '{argument}' argument", "it must be a dict, such as {'col': 'red'}")
    chosen = {name.replace(".", "_"): value for name, value in (given or {}).items()}
    if unknown := sorted(chosen.keys() - defaults.keys()):
        raise NotImplementedError(f"{argument} takes {', '.join(defaults)}, but not {unknown[0]!r}")
    return {name: recycled(as_list(value), 2) for name, value in (defaults | chosen).items()}
