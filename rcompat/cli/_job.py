"""What every command does round its R call: check the paths, read, print and write."""

import contextlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
import numpy as np
import pandas as pd

import rcompat as r
from rcompat._core.labels import r_names
from rcompat._files.access import replacing
from rcompat._files.tables.names import make_names
from rcompat.cli._input import read_input
from rcompat.cli._pictures import draw_clusters, save_picture
from rcompat.cli._spreadsheet import write_csv


class Job:
    """One run of a command. Making it refuses bad paths before any work, and reads the input."""

    def __init__(
        self,
        source: str,
        scale: bool,
        out: str | None,
        plot: str | None,
        has_clusters: bool,
        metric: str,
        **reading: Any,
    ) -> None:
        _check_output("--out", out, (".csv", ".rds"), source)
        _check_output("--plot", plot, (".png", ".pdf", ".svg"), source)
        if out and _suffix(out) == ".csv" and not has_clusters:
            raise click.UsageError("a .csv holds each row's cluster: give -k or --height")
        self._source, self._out, self._plot = source, out, plot
        self._is_gower = bool(metric) and "gower".startswith(metric)
        if scale and self._is_gower:
            raise click.UsageError("gower scales each column by its range, so it takes no --scale")
        self._input = read_input(source, takes_text=self._is_gower, **reading)
        self._data = self._input.data
        if scale:
            self._data = _scaled(self.table())
        if self._is_gower:
            self._data = r.daisy(self.table(), "gower")

    def protect(self, source: str) -> None:
        """Refuse to write over a further input."""
        _check_output("--out", self._out, (".csv", ".rds"), source)

    def table(self) -> Any:
        """The data, for a method that cannot work from distances."""
        if isinstance(self._data, r.Dist):
            raise click.ClickException(f"{self._source} holds distances, but a table is needed")
        return self._data

    def data_for(self, metric: str) -> Any:
        """The data, or the distances if those were given and no other metric is asked for."""
        return self._data if self._is_gower or "euclidean".startswith(metric) else self.table()

    def data_and_metric(self, metric: str) -> dict[str, Any]:
        """The arguments `x` and `metric` of the cluster package's functions."""
        return {"x": self.data_for(metric)} | ({} if self._is_gower else {"metric": metric})

    def distances(self, metric: str, p: float) -> Any:
        """The distances between the rows."""
        if p != 2 and not "minkowski".startswith(metric):
            raise click.UsageError("-p is the power of the minkowski distance, and of no other")
        data = self.data_for(metric)
        return data if isinstance(data, r.Dist) else r.dist(data, metric, p=p)

    def report_distances(self, d: Any) -> None:
        """Print and write a `Dist`."""
        self.report(d, [d], None, lambda: r.factoextra.fviz_dist(d))

    def report_tree(self, tree: Any, k: int | None, height: float | None) -> None:
        """Print and write a tree, and its clusters if it is to be cut."""
        if k is not None and height is not None:
            raise click.UsageError("give -k or --height, not both")
        if k is None and height is None:
            return self.report(tree, [tree], None, lambda: r.factoextra.fviz_dend(tree))
        groups = r.cutree(tree, k, height)
        count = int(np.max(groups))
        return self.report(
            tree, [tree, groups], groups, lambda: r.factoextra.fviz_dend(tree, count)
        )

    def report_partition(self, result: Any, groups: Any, printed: Any = None) -> None:
        """Print and write a result that puts each row in a cluster."""
        shown = result if printed is None else printed
        self.report(result, [shown], groups, lambda: draw_clusters(result, groups, self._data))

    def report(self, result: Any, printed: list[Any], groups: Any, draw: Callable[[], Any]) -> None:
        """Write the files, all or none, and then print."""
        with contextlib.ExitStack() as files:
            if self._out and _suffix(self._out) == ".rds":
                r.write_rds(result, files.enter_context(replacing(self._out)))
            elif self._out:
                write_csv(self._rows(result, groups), files.enter_context(replacing(self._out)))
            if self._plot:
                save_picture(draw, files.enter_context(replacing(self._plot)))
        for note in self._input.notes:
            click.echo(note, err=True)
        if written := " and ".join(filter(None, (self._out, self._plot))):
            click.echo(f"Wrote {written}.", err=True)
        for value in printed:
            r.print(value)

    def _rows(self, result: Any, groups: Any) -> Any:
        if isinstance(result, r.Dist):
            names = r_names(result.labels, result.size)
            square = pd.DataFrame(np.asarray(r.as_matrix(result)), names, names)
            return square.reset_index(names="", allow_duplicates=True)
        if groups is None:
            raise click.UsageError("this result has no clusters to write; use an .rds file")
        rows = self._input.rows().copy()
        name = make_names([*map(str, rows.columns), "cluster"])[-1]
        rows.insert(len(rows.columns), name, np.asarray(groups).astype(int))
        return rows


def _suffix(file: str) -> str:
    return Path(file).suffix.lower()


def _check_output(flag: str, file: str | None, suffixes: tuple[str, ...], source: str) -> None:
    if file is None:
        return
    path = Path(file).expanduser()
    if _suffix(file) not in suffixes:
        raise click.UsageError(f"{flag} {file}: the name must end in {' or '.join(suffixes)}")
    if not path.parent.is_dir():
        raise click.UsageError(f"{flag} {file}: there is no folder {path.parent}")
    if path.exists() and Path(source).exists() and path.samefile(source):
        raise click.UsageError(f"{flag} {file} would overwrite the input")


def _scaled(table: Any) -> Any:
    for name, column in table.items():
        if column.nunique() == 1:
            raise click.ClickException(f"--scale: column {name!r} is constant")
    return r.scale(table)
