"""Refuse work that cannot fit, before the system kills the process for trying."""

import math

import numpy as np

from rcompat._core.limits import available_memory
from rcompat._kernels.arrays import Floats

LINEAR_ALTERNATIVES = "clara and kmeans cluster this many rows without a distance matrix"

_TOO_SMALL_TO_CHECK = 32 * 2**20


def require_memory(size: float, work: str, advice: str = LINEAR_ALTERNATIVES) -> None:
    """Raise `MemoryError` unless `size` bytes are free. `work` is like "dist on 9,000 rows"."""
    if size > _TOO_SMALL_TO_CHECK and size > (available := available_memory()):
        shortage = f"{work} needs {_readable(size)}, but {_readable(available)} is available"
        raise MemoryError(f"{shortage}; {advice}" if advice else shortage)


def allocate(shape: int | tuple[int, ...], work: str, advice: str = LINEAR_ALTERNATIVES) -> Floats:
    """An uninitialised array of doubles, if there is room for it."""
    require_memory(8 * (math.prod(shape) if isinstance(shape, tuple) else shape), work, advice)
    return np.empty(shape)


def _readable(size: float) -> str:
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:,.0f} MB"
