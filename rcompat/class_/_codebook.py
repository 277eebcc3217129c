"""A codebook, and the checks on any table of examples with their classes."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, LabelledVector
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix, numeric_matrix, require_length

Classes: TypeAlias = LabelledVector | pd.Categorical

_MISSING = "no missing values are allowed"
#: Beyond this, a sum of squared differences could overflow.
_LARGEST_VALUE = 1e150


class Codebook(Result):
    """Vectors that stand for classes. R: the list that `lvqinit`, `lvq1` and `olvq1` return.

    Wherever one is taken, a dict with the same two keys will do.

    Attributes:
        x: The vectors, as rows.
        cl: The class of each.

    >>> from rcompat.class_ import Codebook, lvqtest
    >>> list(lvqtest(Codebook(x=[[0], [10]], cl=["low", "high"]), [[2], [7]]))
    ['low', 'high']
    """

    x: LabelledMatrix
    cl: Classes


def read_codebook(codebk: Any, position: int) -> tuple[Matrix, Classes]:
    """The checked vectors and classes. `position` is the one that R names in refusing Inf."""
    if not (isinstance(codebk, Codebook | Mapping) and {"x", "cl"} <= set(codebk)):
        raise RError("invalid 'codebk' argument", "it must have 'x' and 'cl', as from lvqinit")
    book = read_examples(codebk["x"], "codebk.x", position)
    book.require_rows(1, "the codebook is empty", "codebk.x")
    message = "'train' and 'class' have different lengths"
    return book, read_classes(codebk["cl"], book.n, "codebk.cl", message)


def read_examples(x: Any, argument: str, position: int) -> Matrix:
    """A table of finite numbers. `position` is the one that R names in refusing Inf."""
    non_finite = f"NA/NaN/Inf in foreign function call (arg {position})"
    data = numeric_matrix(x, argument, non_finite)
    data.require_finite(_MISSING if np.isnan(data.values).any() else non_finite)
    if np.abs(data.values).max(initial=0) > _LARGEST_VALUE:
        raise RError("the distances overflow", f"'{argument}' needs rescaling")
    return data


def read_classes(
    cl: Any, n: int, argument: str = "cl", message: str = "'x' and 'cl' have different lengths"
) -> Classes:
    """A class for each of n rows, as a copy in the form given."""
    if isinstance(cl, pd.Series | pd.Categorical):
        classes = cl.copy()
    else:
        classes = np.ravel(cl, order="F").copy()
    require_length(len(classes), n, argument, message)
    if (missing := pd.isna(np.ravel(np.asarray(cl, dtype=object), order="F"))).any():
        raise RError(_MISSING, f"element {missing.argmax() + 1} of '{argument}' is missing")
    return classes
