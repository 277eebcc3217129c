"""Print a list whose DataFrames stand for R's matrices, not its data frames."""

from typing import Any, NamedTuple

import pandas as pd

from rcompat._core.result import Result
from rcompat._format import matrix_lines


class _PrintedMatrix(NamedTuple):
    frame: pd.DataFrame

    def _lines(self) -> list[str]:
        return matrix_lines(self.frame)


def matrices_as_in_r(result: Result) -> dict[str, Any]:
    """The components, ready for `list_lines`."""
    return {
        name: _PrintedMatrix(part) if isinstance(part, pd.DataFrame) else part
        for name, part in result.items()
    }
