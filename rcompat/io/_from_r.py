"""R's objects as our own classes."""

import dataclasses
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from rcompat import cluster, stats
from rcompat._core.atomic import Atomic
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import is_automatic, label_vector, numbered
from rcompat._core.robject import RObject
from rcompat._objects.hclust import checked_tree
from rcompat._objects.nodes import Node, recounted
from rcompat._objects.plain_values import array_value, as_labels, plain_value
from rcompat._objects.result import Result
from rcompat.cluster import Silinfo
from rcompat.cluster._hierarchical.twins import Twins
from rcompat.factoextra import Eclust, Hcut, Hkmeans
from rcompat.factoextra._enhanced import enhance
from rcompat.factoextra._silinfo import FramedSilinfo

_NULL = RObject(None)
#: Columns that R holds as doubles, being parts of a matrix, and we as integers.
_COUNTS = ("size", "cluster", "neighbor")


def from_r_object(x: RObject) -> Any:
    """Our class for R's, or else plain arrays, frames, lists and dicts."""
    name = next((name for name in x.r_class if name in _READERS), None)
    try:
        return _with_added_parts(_READERS[name](x), x) if name else plain_value(x, from_r_object)
    except RError:
        raise
    except (AssertionError, AttributeError, LookupError, TypeError, ValueError) as error:
        kind = next(iter(x.r_class), "R")
        raise RError(f"invalid '{kind}' object", f"it is not as R makes one ({error!r})") from None


def _with_added_parts(result: Any, x: RObject) -> Any:
    """Keep what factoextra adds to a result, and warn of what anyone else did."""
    if not isinstance(result, Result):
        return result
    added = {name: part for name, part in _parts(x).items() if name not in result._names().values()}
    if kind := next((k for k in (Eclust, Hcut) if k.__name__.lower() in x.r_class), None):
        added["data"] = _parts(x).get("data", _NULL)  # a frame, where the result's own is a matrix
        parts = {k: _silinfo(v) if k == "silinfo" else from_r_object(v) for k, v in added.items()}
        if kind is Eclust and isinstance(result, stats.Hclust | Twins):
            result = enhance(result, Hcut)
        return dataclasses.replace(enhance(result, kind, **parts), _listed=tuple(_parts(x)))
    if added:
        warn(f"class '{x.r_class[0]}' has no place for the component(s) {', '.join(added)}")
    return result


def _parts(x: RObject) -> dict[str, RObject]:
    assert isinstance(x.content, list)
    return dict(zip(x.attributes["names"], x.content, strict=True))


def _fields(kind: Any, x: RObject) -> dict[str, Any]:
    """Each component under its field's name, in the form that the field's type asks for."""
    parts = _parts(x)
    fields: dict[str, Any] = {}
    types = {field.name: field.type for field in dataclasses.fields(kind)}
    for name, r_name in kind._names().items():
        part, options = parts.get(r_name, _NULL), getattr(types[name], "__args__", [types[name]])
        if part.content is None:
            if type(None) not in options and name != "call":
                raise RError(f"invalid '{x.r_class[0]}' object", f"it has no '{r_name}'")
            fields[name] = None
        elif name == "silinfo":
            fields[name] = _silinfo(part)
        elif pd.Index in options and (_is_text(part) or name == "labels"):
            fields[name] = as_labels(part)
        elif {int, float, str, bool} & set(options) or _is_classed(part):
            fields[name] = from_r_object(part)
        else:
            fields[name] = array_value(part)
    return fields


def _is_classed(x: RObject) -> bool:
    """Whether it is more than a vector, a matrix or a factor."""
    return not isinstance(x.content, Atomic) or "dist" in x.r_class


def _is_text(x: RObject) -> bool:
    return getattr(x.content, "kind", "") == "character"


def _with_counts(frame: pd.DataFrame) -> pd.DataFrame:
    counts = [name for name in _COUNTS if name in frame and frame[name].dtype.kind == "f"]
    return frame.astype(dict.fromkeys(counts, np.int64))


def _silinfo(x: RObject) -> Silinfo:
    fields = _fields(Silinfo, x)
    kind = FramedSilinfo if "data.frame" in _parts(x)["widths"].r_class else Silinfo
    return kind(**fields | {"widths": _with_counts(fields["widths"])})


def _dist(x: RObject) -> Any:
    def given(name: str) -> Any:
        return from_r_object(x.attributes.get(name, _NULL))

    values = np.asarray(array_value(x)).ravel()
    labels = as_labels(x.attributes.get("Labels"))
    shared = (values, int(given("Size")), labels, bool(given("Diag")), bool(given("Upper")))
    if "dissimilarity" not in x.r_class:
        return stats.Dist(*shared, given("method"), given("p"))
    types = tuple(np.ravel(given("Types")).tolist()) if "Types" in x.attributes else None
    metric = given("Metric") or "unspecified"
    return cluster.Dissimilarity(
        *shared, given("method"), given("p"), metric, types, given("NA.message")
    )


def _hclust(x: RObject) -> Any:
    return checked_tree(stats.Hclust(**_fields(stats.Hclust, x)))


def _kmeans(kind: Any, x: RObject) -> Any:
    fields = _fields(kind, x)
    centers = fields["centers"] = pd.DataFrame(fields["centers"])
    # R always numbers the centres, even those of a matrix without names.
    centers.index = numbered(len(centers))
    if isinstance(fields["cluster"], np.ndarray) and is_automatic(centers.columns):
        fields["centers"] = centers.to_numpy()
    return kind(**fields)


def _prcomp(x: RObject) -> Any:
    fields = _fields(stats.Prcomp, x)
    unused = [name for name in ("center", "scale") if from_r_object(_parts(x)[name]) is False]
    fields.update(dict.fromkeys(unused, False))
    return stats.Prcomp(**fields)


def _gap(x: RObject) -> Any:
    fields = _fields(cluster.ClusGap, x)
    fields["FUNcluster"] = None  # R's function is not ours to call
    return cluster.ClusGap(**fields)


def _partition(kind: Any, x: RObject) -> Any:
    fields = _fields(kind, x)
    if "clusinfo" in fields:
        fields["clusinfo"] = _with_counts(fields["clusinfo"])
    if "isolation" in fields:
        fields["isolation"].index = numbered(len(fields["isolation"]))
    return kind(**fields)


def _twins(kind: Any, x: RObject) -> Any:
    fields = _fields(kind, x)
    names = fields["order_lab"]
    labels = None if names is None else names.take(np.argsort(fields["order"]))
    tree = kind(**fields, _labels=labels)
    checked_tree(tree)
    return tree


def _silhouette(x: RObject) -> Any:
    widths = _with_counts(array_value(x))
    rows = None if is_automatic(widths.index) else widths.index
    columns = [label_vector(column.to_numpy(), rows) for _, column in widths.items()]
    ordered, call = (from_r_object(x.attributes.get(name, _NULL)) for name in ("Ordered", "call"))
    codes, places = (
        array_value(x.attributes[name]) if name in x.attributes else None
        for name in ("codes", "iOrd")
    )
    return cluster.Silhouette(
        columns[0], columns[1], columns[2], ordered, call, codes, places, rows
    )


def _dendrogram(x: RObject) -> Any:
    nodes, waiting = [], [x]
    while waiting:
        branch = waiting.pop()
        marks = {
            name: from_r_object(v)
            for name, v in branch.attributes.items()
            if isinstance(v, RObject)
        }
        height, label = float(marks["height"]), marks.get("label")
        extras = {k: v for k, v in marks.items() if k not in ("members", "height", "label", "leaf")}
        if isinstance(branch.content, list):
            left, right = branch.content
            nodes.append(Node(2, height, extras))
            waiting += [right, left]
        else:
            nodes.append(Node(1, height, extras, int(np.ravel(array_value(branch))[0]), label))
    named = {node.observation: node.label for node in nodes if isinstance(node.label, str)}
    is_whole = named and sorted(named) == list(range(1, len(named) + 1))
    index = pd.Index([named[number] for number in sorted(named)]) if is_whole else None
    return stats.Dendrogram(recounted(nodes), index)


_READERS: dict[str, Callable[[RObject], Any]] = {
    "dist": _dist,
    "hclust": _hclust,
    "dendrogram": _dendrogram,
    "kmeans": lambda x: _kmeans(stats.Kmeans, x),
    "hkmeans": lambda x: _kmeans(Hkmeans, x),
    "prcomp": _prcomp,
    "clusGap": _gap,
    "pam": lambda x: _partition(cluster.Pam, x),
    "clara": lambda x: _partition(cluster.Clara, x),
    "fanny": lambda x: _partition(cluster.Fanny, x),
    "agnes": lambda x: _twins(cluster.Agnes, x),
    "diana": lambda x: _twins(cluster.Diana, x),
    "mona": lambda x: cluster.Mona(**_fields(cluster.Mona, x)),
    "silhouette": _silhouette,
}
