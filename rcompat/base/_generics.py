"""The generics and conditions that every package shares, under their public names."""

from typing import Any

from rcompat._core.attributes import attribute
from rcompat._core.conditions import PitfallWarning, RError, RWarning
from rcompat._objects.generics import fitted, plot, predict
from rcompat._objects.tables import as_matrix

__all__ = ["PitfallWarning", "RError", "RWarning", "as_matrix", "attr", "fitted", "plot", "predict"]


def attr(x: Any, which: str) -> Any:
    """An attribute by its name in R, or None. R: `attr(x, which)`.

    Args:
        x: A result, matrix or table.
        which: The attribute's name, such as "scaled:center".

    Returns:
        The attribute's value, or None if `x` has no attribute of that name.

    >>> import rcompat as r
    >>> r.attr(r.dist([0, 1, 5]), "Size")
    3
    """
    return attribute(x, which)
