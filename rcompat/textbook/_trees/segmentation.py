"""The result of `aid` and `chaid`."""

from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, is_automatic, label_vector, numbered, r_names
from rcompat._core.number_format import format_number
from rcompat._core.options import match_option
from rcompat._core.robject import RObject
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.columns import Column, MixedTable
from rcompat._objects.from_r import attribute, with_numbers
from rcompat._objects.generics import fitted, predict
from rcompat._objects.hclust import Hclust, as_hclust
from rcompat._objects.plain_values import as_labels
from rcompat._objects.result import Result
from rcompat.textbook._inputs import read_attributes
from rcompat.textbook._trees.divisions import as_merges
from rcompat.textbook._trees.growth import Node
from rcompat.textbook._trees.responses import Classes, Numbers
from rcompat.textbook._trees.splits import Split

_MISMATCH = "'newdata' does not match the predictors"


class Segmentation(Result):
    """Groups of rows, defined by a tree of conditions on predictors. From `aid` and `chaid`.

    `plot` draws the conditions; `fitted` and `predict` give each row its group's `yval`. To
    `cutree`, `as_hclust` and `fviz_dend` it is a tree of the rows, in which a node divides at the
    height of its `dev` and the rows of a leaf join at 0.

    Attributes:
        frame: A row for each node, depth first from 1: its `parent` (0 for the root), the `split`
            that leads to it, its size `n`, its sum of squares or multinomial deviance `dev`, its
            mean or commonest class `yval`, its `cluster` (0 unless it is a leaf), the `var` that
            divides it (or "<leaf>"), and the method's statistics for that division.
        cluster: Each row's leaf, numbered from 1 in order of appearance.
        where: Each row's leaf, as a row of `frame`.
        method: "aid" or "chaid".

    >>> import rcompat as r
    >>> from rcompat.textbook import aid
    >>> tree = aid({"age": [20, 30, 50, 60]}, [1, 3, 10, 10], minsplit=3)
    >>> tree.cluster.tolist(), r.predict(tree, {"age": [35, 45]}).tolist()
    ([1, 1, 2, 2], [2.0, 10.0])
    """

    labels_field = "cluster"
    r_frames = ("frame",)
    shapes: ClassVar = {"frame": "kc", "cluster": "n", "where": "n"}
    positions: ClassVar = {"where": "k"}

    frame: pd.DataFrame
    cluster: LabelledVector
    where: LabelledVector
    method: str
    _nodes: list[Node]
    _predictors: MixedTable

    def _lines(self) -> list[str]:
        lines = [f"{self.method.upper()} of {len(self.cluster)} rows", ""]
        lines += ["node) split: n, deviance, yval [cluster]", ""]
        for node, row in zip(self._nodes, self.frame.itertuples(), strict=True):
            facts = f"{row.n}, {format_number(row.dev)}, {yval_text(row.yval)}"
            leaf = f" [{row.cluster}]" if row.cluster else ""
            lines.append(f"{'  ' * node.depth}{row.Index}) {row.split}: {facts}{leaf}")
        return lines

    def _r_object(self) -> RObject:
        """What `predict` needs goes into attributes, so that a file keeps it."""
        splits = [node.split and vars(node.split) | {"statistics": None} for node in self._nodes]
        columns = [column._asdict() | {"values": None} for column in self._predictors.columns]
        names = self._predictors.names
        known = {"splits": RObject(splits), "predictors": RObject(columns)}
        return (
            super()
            ._r_object()
            .adding(known | {"variables": None if names is None else names.to_numpy()})
        )

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        frame = with_numbers(fields["frame"])
        nodes: list[Node] = []
        for place, (parent, split) in enumerate(
            zip(frame["parent"] - 1, attribute(x, "splits"), strict=True)
        ):
            node = Node(np.flatnonzero(np.asarray(fields["where"]) == place + 1), parent)
            if split:
                cuts = None if split["cuts"] is None else np.ravel(split["cuts"])
                node.split = Split(split["column"], np.ravel(split["branches"]), cuts, {})
            if place:
                node.branch, node.depth = len(nodes[parent].children), nodes[parent].depth + 1
                nodes[parent].children.append(place)
            nodes.append(node)
        for node in reversed(nodes[1:]):
            nodes[node.parent].rows = np.union1d(nodes[node.parent].rows, node.rows)
        columns = [
            Column(
                it["name"],
                it["r_class"],
                np.empty(0),
                None if it["levels"] is None else np.ravel(it["levels"]).tolist(),
            )
            for it in attribute(x, "predictors")
        ]
        rows, names = (
            getattr(fields["where"], "index", None),
            as_labels(x.attributes.get("variables")),
        )
        return fields | {
            "frame": frame,
            "_nodes": nodes,
            "_predictors": MixedTable(columns, rows, names),
        }


def yval_text(yval: Any, digits: int | None = None) -> str:
    """A node's mean or class."""
    return format_number(yval, digits) if isinstance(yval, float) else as_character(yval)


def segmentation(
    nodes: list[Node], x: MixedTable, y: Numbers | Classes, method: str, statistics: list[str]
) -> Segmentation:
    """Wrap a grown tree, whose splits have the named `statistics`."""
    where = _descend(nodes, [column.values for column in x.columns])
    cluster = pd.factorize(where)[0] + 1
    names = _predictor_names(x)

    def describe(node: Node) -> dict[str, Any]:
        condition = "root"
        if node.depth and (above := nodes[node.parent].split):
            levels = x.columns[above.column].levels
            condition = above.describe(node.branch, names[above.column], levels)
        return {
            "parent": node.parent + 1,
            "split": condition,
            "n": len(node.rows),
            "dev": y.deviance(node.rows),
            "yval": y.typical(node.rows),
            "cluster": 0 if node.split else cluster[node.rows[0]],
            "var": names[node.split.column] if node.split else "<leaf>",
        } | (node.split.statistics if node.split else dict.fromkeys(statistics, np.nan))

    frame = pd.DataFrame(map(describe, nodes), index=numbered(len(nodes)))
    by_row = label_vector(cluster, x.rows), label_vector(where + 1, x.rows)
    return Segmentation(frame, *by_row, method, nodes, x)


@as_hclust.register
def _as_hclust(x: Segmentation) -> Hclust:
    nodes, heights = x._nodes, x.frame["dev"].to_numpy(copy=True)
    for place, node in enumerate(nodes[1:], start=1):  # rounding must not lift it over its parent
        heights[place] = min(heights[place], heights[node.parent])
    divisions = [
        ([nodes[child].rows[0] for child in nodes[place].children], heights[place])
        for place in np.argsort(-heights, kind="stable")
        if nodes[place].split
    ]
    merges = as_merges(divisions, [node.rows for node in nodes if not node.split])
    return Hclust(*merges, x._predictors.rows, x.method, f"{x.method}(...)")


@fitted.register
def _fitted(object: Segmentation) -> LabelledVector:
    return _predict(object)


@predict.register
def _predict(object: Segmentation, newdata: Any = None, type: str = "yval") -> LabelledVector:
    """Each row's "yval", "cluster" or "node". A level that a split never saw stops at its node."""
    kind = match_option(type, ("yval", "cluster", "node"), "type")
    answers = (object.frame.index if kind == "node" else object.frame[kind]).to_numpy()
    known = object._predictors
    if newdata is None:
        return label_vector(answers[np.asarray(object.where) - 1], known.rows)
    table = read_attributes(_same_columns(newdata, known))
    if len(table.columns) != len(known.columns):
        raise RError(_MISMATCH, f"it has {len(table.columns)} column(s), not {len(known.columns)}")
    places = _descend(object._nodes, list(map(_recoded, table.columns, known.columns)))
    return label_vector(answers[places], table.rows)


def _descend(nodes: list[Node], columns: list[Floats]) -> Ints:
    """The place of the node at which each row stops. NaN stands for an unknown level."""
    places = np.zeros(len(columns[0]), np.int64)
    for place, node in enumerate(nodes):
        if node.split:
            values = columns[node.split.column]
            rows = np.flatnonzero((places == place) & ~np.isnan(values))
            # An unseen level takes the branch -1, which is the node itself.
            places[rows] = np.array([*node.children, place])[node.split.route(values[rows])]
    return places


def _predictor_names(x: MixedTable) -> list[str]:
    prefix = "V" if is_automatic(x.names) else ""
    return [prefix + name for name in r_names(x.names, len(x.columns))]


def _same_columns(newdata: Any, known: MixedTable) -> Any:
    """The predictors among the columns of a table with names."""
    if known.names is None or not isinstance(newdata, pd.DataFrame | dict):
        return newdata
    if lacking := [name for name in known.names if name not in newdata]:
        raise RError(_MISMATCH, f"it lacks {lacking[0]!r}")
    return {name: newdata[name] for name in known.names}


def _recoded(new: Column, known: Column) -> Floats:
    """A new column's values, with its levels numbered as the tree's are."""
    if (new.levels is None) != (known.levels is None):
        raise RError(_MISMATCH, f"{new.name} is {new.r_class}, but was {known.r_class}")
    if new.levels is None:
        return new.values
    positions = pd.Index(known.levels).get_indexer(new.levels) + 1.0
    return np.where(positions > 0, positions, np.nan)[new.values.astype(np.int64) - 1]
