"""Refuse work that cannot fit, before the system kills the process for trying."""

import math
import os
import re

import numpy as np

from rcompat._core.limits import available_memory
from rcompat._kernels.arrays import Floats

LINEAR_ALTERNATIVES = "clara and kmeans cluster this many rows without a distance matrix"

_TOO_SMALL_TO_CHECK = 32 * 2**20
_SETTING = "RCOMPAT_MEMORY_LIMIT"
_SIZE = re.compile(r"(\d+\.?\d*|\.\d+) *([kmgt])(i?)b?")


def require_memory(size: float, work: str, advice: str = LINEAR_ALTERNATIVES) -> None:
    """Raise `MemoryError` unless `size` bytes are free. `work` is like "dist on 9,000 rows"."""
    if size <= _TOO_SMALL_TO_CHECK:
        return
    chosen = _chosen_limit()
    if size > (room := available_memory() if chosen is None else chosen):
        shortage = (
            f"{_readable(room)} is available (set {_SETTING} to a size, or to off, to override)"
            if chosen is None
            else f"{_SETTING} allows {_readable(room)}"
        )
        problem = f"{work} needs {_readable(size)}, but {shortage}"
        raise MemoryError(f"{problem}; {advice}" if advice else problem)


def allocate(shape: int | tuple[int, ...], work: str, advice: str = LINEAR_ALTERNATIVES) -> Floats:
    """An uninitialised array of doubles, if there is room for it."""
    require_memory(8 * (math.prod(shape) if isinstance(shape, tuple) else shape), work, advice)
    return np.empty(shape)


def _chosen_limit() -> float | None:
    """The bytes that the user allows one step of work, whatever seems to be free."""
    if not (text := os.environ.get(_SETTING, "").strip()):
        return None
    if text.lower() == "off":
        return math.inf
    if not (match := _SIZE.fullmatch(text.lower())):
        raise ValueError(f"{_SETTING} must be a size, such as 500MB or 8GB, or off, not {text!r}")
    number, unit, is_binary = match.groups()
    return float(number) * math.pow(1024 if is_binary else 1000, "kmgt".index(unit) + 1)


def _readable(size: float) -> str:
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:,.0f} MB"
