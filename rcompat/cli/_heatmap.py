"""What `rcompat heatmap` does with each of R's three functions."""

from functools import partial
from typing import Any

import click
import numpy as np
import pandas as pd

import rcompat as r
from rcompat._core.labels import is_automatic, r_names
from rcompat._files.tables.names import make_names
from rcompat.cli._input import read_input
from rcompat.cli._job import Job

#: The flags that are not about reading and writing files.
OWN_FLAGS = (
    "style", "scale_by", "method", "metric", "k", "cluster_rows", "cluster_cols", "annotation_row",
    "annotation_col", "numbers", "colors", "main",
)  # fmt: skip


def run_heatmap(
    job: Job, style: str, method: str, metric: str, k: int | None, colors: str | None, **flags: Any
) -> None:
    """Order the table, and report the order, the groups and the picture."""
    table = job.table()
    for source in filter(None, (flags["annotation_row"], flags["annotation_col"])):
        job.protect(source)
    palette = r.colorRampPalette(colors.split(","))(100) if colors else None
    if style == "pheatmap":
        result = _pheatmap(table, method, metric, k, palette, **flags)
        tree = result.tree_row
    else:
        result = _base_heatmap(style, table, method, metric, palette, **flags)
        tree = r.hclust(_distances(table, metric), method) if k is not None else None
    groups = None if k is None else r.cutree(tree, k)
    order = {
        name: _names(table.axes[axis], result.cells.axes[axis])
        for axis, name in enumerate(("rows", "columns"))
    }
    job.report(result, [order] + [groups] * (k is not None), groups, lambda: result.figure)


def _names(own: pd.Index, ordered: pd.Index) -> Any:
    return np.asarray(ordered) + 1 if is_automatic(own) else np.array(r_names(ordered, len(own)))


def _pheatmap(
    table: Any, method: str, metric: str, k: int | None, palette: Any, **flags: Any
) -> Any:
    return r.pheatmap.pheatmap(
        table, palette, scale=flags["scale_by"] or "none", clustering_method=method,
        cluster_rows=flags["cluster_rows"], cluster_cols=flags["cluster_cols"],
        clustering_distance_rows=metric, clustering_distance_cols=metric, cutree_rows=k,
        annotation_row=_annotation(flags["annotation_row"], table.index), main=flags["main"],
        annotation_col=_annotation(flags["annotation_col"], table.columns),
        display_numbers=flags["numbers"], silent=True,
    )  # fmt: skip


def _annotation(source: str | None, names: pd.Index) -> Any:
    if source is None:
        return None
    table = read_input(source, takes_text=True).data
    if isinstance(table, pd.DataFrame) and is_automatic(table.index):  # its names are numbers
        table = read_input(source, row_names="1", takes_text=True).data
    if not isinstance(table, pd.DataFrame):
        raise click.ClickException(f"{source} holds distances, but an annotation is needed")
    # As in R, the heading "s-1" of the input has become "s.1".
    pairs = zip(table.index, make_names(list(map(str, table.index))), strict=True)
    return table.set_axis(
        [made if own not in names and made in names else own for own, made in pairs]
    )


def _base_heatmap(
    style: str, table: Any, method: str, metric: str, palette: Any, **flags: Any
) -> Any:
    for name in ("annotation_row", "annotation_col", "numbers"):
        if flags[name]:
            raise click.UsageError(f"--{name.replace('_', '-')} needs --style pheatmap")
    given = {"scale": flags["scale_by"], "col": palette, "main": flags["main"]}
    options = {name: value for name, value in given.items() if value is not None}
    rows, columns = flags["cluster_rows"], flags["cluster_cols"]
    options |= {name: np.nan for name, is_on in (("Rowv", rows), ("Colv", columns)) if not is_on}
    draw: Any = r.heatmap
    if style == "heatmap.2":
        trees = ("none", "row", "column", "both")[rows + 2 * columns]
        draw = partial(r.gplots.heatmap_2, dendrogram=trees)
    distfun, hclustfun = partial(_distances, metric=metric), partial(r.hclust, method=method)
    return draw(table, distfun=distfun, hclustfun=hclustfun, plot=False, **options)


def _distances(table: Any, metric: str) -> Any:
    return r.as_dist(1 - r.cor(table.T)) if metric == "correlation" else r.dist(table, metric)
