"""factoextra's `stand`."""

from typing import Any

from rcompat._algorithms.scaling import refuse_constant
from rcompat._core.attributes import attribute
from rcompat._core.options import as_flag
from rcompat.base import scale


def standardised(x: Any, stand: Any) -> Any:
    """`scale(x)` if `stand`, refusing a constant column, which R would turn into NaN."""
    if not as_flag(stand, "stand"):
        return x
    scaled = scale(x)
    refuse_constant(attribute(scaled, "scaled:scale"), getattr(scaled, "columns", None))
    return scaled
