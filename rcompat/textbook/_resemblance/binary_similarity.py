"""Similarities of rows of presences and absences."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import warn
from rcompat._core.labels import LabelledMatrix, label_matrix, name_position
from rcompat._core.memory import allocate
from rcompat._core.options import match_option
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Floats
from rcompat.textbook._inputs import read_presences

Coefficient = Callable[[Floats, Floats, Floats, Floats], Floats]


def _of_presences(agreement: Floats, total: Floats) -> Floats:
    """Two rows with nothing present are identical, though the formula is 0 / 0."""
    return np.where(total == 0, 1.0, agreement / total)


_COEFFICIENTS: dict[str, Coefficient] = {
    "simple_matching": lambda a, b, c, d: (a + d) / (a + b + c + d),
    "rogers_tanimoto": lambda a, b, c, d: (a + d) / (a + d + 2 * (b + c)),
    "jaccard": lambda a, b, c, d: _of_presences(a, a + b + c),
    "czekanowski": lambda a, b, c, d: _of_presences(2 * a, 2 * a + b + c),
    "sokal_sneath": lambda a, b, c, d: _of_presences(a, a + 2 * (b + c)),
    "russell_rao": lambda a, b, c, d: a / (a + b + c + d),
    "yule": lambda a, b, c, d: (a * d - b * c) / (a * d + b * c),
    "phi": lambda a, b, c, d: (a * d - b * c) / np.sqrt((a + b) * (c + d) * ((a + c) * (b + d))),
    "van_der_maarel": lambda a, b, c, d: _of_presences(2 * a - b - c, 2 * a + b + c),
}


_COEFFICIENTS["sorensen"] = _COEFFICIENTS["czekanowski"]


def binary_similarity(x: Any, method: str = "jaccard") -> LabelledMatrix:
    """The square matrix of similarities between rows of 0 and 1. `as_dist(1 - s)` clusters them.

    Of the columns, let a be present in both rows, b and c in just one, and d in neither:

    | method | formula | source |
    |---|---|---|
    | "simple_matching" | (a + d) / (a + b + c + d) | Sokal and Michener (1958) |
    | "rogers_tanimoto" | (a + d) / (a + d + 2(b + c)) | Rogers and Tanimoto (1960) |
    | "jaccard" | a / (a + b + c) | Jaccard (1901) |
    | "czekanowski", "sorensen" | 2a / (2a + b + c) | Sørensen (1948) |
    | "sokal_sneath" | a / (a + 2(b + c)) | Sokal and Sneath (1963) |
    | "russell_rao" | a / (a + b + c + d) | Russell and Rao (1940) |
    | "yule" | (ad - bc) / (ad + bc) | Yule (1900) |
    | "phi" | (ad - bc) / sqrt((a + b)(c + d)(a + c)(b + d)) | Yule (1912) |
    | "van_der_maarel" | (2a - b - c) / (2a + b + c) | van der Maarel (1969) |

    Pairs with the same counts tie exactly. A formula without d gives 1 to two empty rows; "yule"
    and "phi" give NaN, with a warning, for a row that is all 0 or all 1.

    Args:
        x: A table of 0 and 1, or False and True; transpose it to compare columns. As in `dist`,
            a column that is missing in either row is left out of that pair.
        method: The coefficient.

    Returns:
        An n by n matrix, which is a DataFrame if the rows have names.

    >>> from rcompat.textbook import binary_similarity
    >>> binary_similarity([[1, 1, 0, 1], [1, 0, 1, 1]], "jaccard")
    array([[1. , 0.5],
           [0.5, 1. ]])
    """
    method = match_option(method, _COEFFICIENTS, "method", "invalid similarity method")
    data = read_presences(x)
    square = _similarities(data.values, _COEFFICIENTS[method])
    if np.isnan(square.min()):
        pair = divmod(int(np.isnan(square).argmax()), data.n)
        first, second = (name_position(data.rows, row) for row in pair)
        warn(
            "NaNs produced",
            f"{method!r} is 0 / 0 for rows {first} and {second}, as one of them is constant or "
            "missing in the columns that they share",
        )
    return marked_as_matrix(label_matrix(square, data.rows, data.rows))


def _similarities(x: Floats, coefficient: Coefficient) -> Floats:
    n, p = x.shape
    square = allocate((n, n), f"the similarities of {n:,} rows")
    sides = (x == 1).astype(np.float64), (x == 0).astype(np.float64)

    def fill(start: int, stop: int) -> None:
        # Products of 0 and 1 add up exactly, in whatever order BLAS takes them.
        a, b, c, d = (own[start:stop] @ other.T for own in sides for other in sides)
        with np.errstate(invalid="ignore"):
            square[start:stop] = np.where(a + b + c + d == 0, np.nan, coefficient(a, b, c, d))

    run_in_order(fill, n, n * n * (50 + p / 2), "binary_similarity")
    return square
