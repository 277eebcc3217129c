"""factoextra's `stand`."""

from typing import Any

import numpy as np

from rcompat._core.attributes import attribute
from rcompat._core.conditions import RError
from rcompat._core.labels import name_position
from rcompat._core.options import as_flag
from rcompat.base._scale import scale


def standardised(x: Any, stand: Any) -> Any:
    """`scale(x)` if `stand`, refusing a constant column, which R would turn into NaN."""
    if not as_flag(stand, "stand"):
        return x
    scaled = scale(x)
    constant = np.flatnonzero(np.asarray(attribute(scaled, "scaled:scale")) == 0)
    if len(constant):
        name = name_position(getattr(scaled, "columns", None), constant[0])
        raise RError(
            "cannot rescale a constant/zero column to unit variance",
            f"column {name} is constant, so it cannot be standardised",
        )
    return scaled
