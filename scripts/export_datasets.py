"""Write the shipped data sets from R's own copies. Needs R, rpy2 and scikit-learn."""

import json
import math
from pathlib import Path
from typing import Any

from rpy2.robjects import r as run_r
from sklearn.datasets import load_linnerud

from rcompat.datasets._catalogue import CATALOGUE

TABLES = Path(__file__).resolve().parents[1] / "rcompat" / "datasets" / "tables"


def from_r(name: str) -> dict[str, Any]:
    """A data frame, a matrix or a `dist` of R's."""
    if run_r(f"inherits({name}, 'dist')")[0]:
        return {"rows": list(run_r(f"labels({name})")), "distances": numbers(name)}
    if run_r(f"is.matrix({name})")[0]:
        return from_r(f"as.data.frame({name})") | {"is_matrix": True}
    rows = list(run_r(f"attr({name}, 'row.names')"))
    is_automatic = run_r(f".row_names_info({name}) < 0")[0]
    if rows == [str(number + 1) for number in range(len(rows))]:
        rows = list(map(int, rows))
    columns = {title: column(f"{name}[['{title}']]") for title in run_r(f"names({name})")}
    return {"rows": None if is_automatic else rows, "columns": columns}


def column(code: str) -> Any:
    """A factor or a vector of numbers."""
    if not run_r(f"is.factor({code})")[0]:
        return numbers(code)
    return {
        "levels": list(run_r(f"levels({code})")),
        "ordered": run_r(f"is.ordered({code})")[0],
        "codes": numbers(f"as.integer({code}) - 1L"),
    }


def numbers(code: str) -> list[Any]:
    """Integers or doubles, as R stores them, with None for NA."""
    kind = int if run_r(f"is.integer({code})")[0] else float
    return [None if math.isnan(value) else kind(value) for value in run_r(f"as.double({code})")]


def linnerud() -> dict[str, Any]:
    """Physique first, then exercise, as Tenenhaus has them."""
    bunch = load_linnerud(as_frame=True)
    columns = bunch.target.join(bunch.data).astype(int).to_dict("list")
    return {"rows": list(range(1, 21)), "columns": columns}


if __name__ == "__main__":
    run_r("library(cluster); data(multishapes, package = 'factoextra')")
    for name in CATALOGUE.keys() - {"TIC2021"}:
        table = linnerud() if name == "Linnerud" else from_r(name)
        text = json.dumps(table, separators=(",", ":")).replace('],"', '],\n"')
        (TABLES / f"{name}.json").write_text(text + "\n", encoding="utf-8")
