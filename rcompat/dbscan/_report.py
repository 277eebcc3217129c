"""The lines that the package's printed results share."""

from typing import Any

import numpy as np

from rcompat._core.atomic import as_character
from rcompat._core.print_options import print_options
from rcompat._format.vectors import vector_lines
from rcompat._kernels.arrays import Ints
from rcompat._objects.result import Result


def number(value: Any) -> str:
    """A parameter as R pastes it into text: always a double, so 100000 is 1e+05."""
    return "NA" if np.isnan(value) else as_character(float(value))


def parameters_line(**values: Any) -> str:
    """The settings of a clustering."""
    return "Parameters: " + ", ".join(f"{name} = {number(v)}" for name, v in values.items())


def count_line(clusters: int | str, labels: Ints) -> str:
    """How many clusters and noise points there are."""
    noise = np.count_nonzero(labels == 0)
    return f"The clustering contains {clusters} cluster(s) and {noise} noise points."


def size_lines(labels: Ints) -> list[str]:
    """`count_line`, then R's `table` of the labels."""
    present, sizes = np.unique(labels, return_counts=True)
    table = vector_lines(sizes, [str(label) for label in present])
    return [count_line(int(np.count_nonzero(present)), labels), "", *table, ""]


def fields_line(result: Result) -> str:
    """The components that are present."""
    return "Available fields: " + ", ".join(name for name, v in result.items() if v is not None)


def wrapped_fields_lines(result: Result) -> list[str]:
    """`fields_line`, broken as by R's `strwrap` and indented to the first name."""
    heading, _, names = fields_line(result).partition(": ")
    lines, width = [f"{heading}:"], 0.9 * print_options().width
    for name in names.split():
        if len(lines[-1]) + 1 + len(name) >= width:
            lines.append(" " * (len(heading) + 1))
        lines[-1] += f" {name}"
    return lines
