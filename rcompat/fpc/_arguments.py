"""Arguments that several of the package's functions share."""

from collections.abc import Collection
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag
from rcompat._objects.dist import Dist
from rcompat._objects.rng import Rng, stream
from rcompat.base import scale


def exact_option(value: Any, choices: Collection[str], argument: str, message: str = "") -> str:
    """One of the choices, which fpc wants in full. `message` is R's error text."""
    if isinstance(value, str) and value in choices:
        return value
    raise RError(
        message or f"invalid '{argument}' argument",
        f"{argument}={value!r} is unknown; use one of {', '.join(map(repr, choices))}, in full",
    )


def require_given(value: Any, argument: str) -> None:
    """Refuse None for an argument that has no default in R."""
    if value is None:
        raise RError(f'argument "{argument}" is missing, with no default')


def is_distances(data: Any, flag: Any, argument: str) -> bool:
    """The flag, or by default whether the data are a `Dist`."""
    return isinstance(data, Dist) if flag is None else as_flag(flag, argument)


def scaled(data: Any, scaling: Any) -> Any:
    """The data themselves for False; else centred, and divided as by `scale`."""
    is_false = isinstance(scaling, bool | np.bool_) and not scaling
    return data if is_false else scale(data, scale=scaling)


def seed_stream(seed: Any, rng: Rng | None) -> None:
    """R's `set.seed(seed)` on the stream in use, if there is a seed."""
    if seed is not None:
        stream(rng)._seed(seed)
