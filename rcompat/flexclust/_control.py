"""The `control` argument of `kcca`."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from rcompat._core.conditions import RError
from rcompat._core.options import as_integer, as_number, match_option

_STARTS = ("randomcent", "kmeanspp")
# Those settings that are implemented only at the values which leave them without effect.
_INERT_AT: dict[str, tuple[Any, ...]] = {
    "verbose": (0,),
    "classify": ("auto", "hard"),
    "gamma": (1,),
    "simann": (),
    "ntry": (5,),
    "min.size": (2,),
    "subsampling": (1,),
}
_SETTINGS = ("iter.max", "tolerance", "initcent", *_INERT_AT)


class Control(NamedTuple):
    """The settings of a run. `tolerance` has no effect on these families, in R or here."""

    iter_max: int
    tolerance: float
    initcent: str


def read_control(control: Any) -> Control:
    """From a dict with R's keys, which may be abbreviated or have an underscore for the dot."""
    if not isinstance(control, Mapping | None):
        raise RError("invalid 'control' argument", "it must be a dict, such as {'iter.max': 50}")
    given = {_full_name(str(key)): value for key, value in (control or {}).items()}
    for name, value in given.items():
        if name in _INERT_AT and not (
            isinstance(value, str | int | float) and value in _INERT_AT[name]
        ):
            raise NotImplementedError(f"control's {name}={value!r} is not implemented")
    return Control(
        as_integer(given.get("iter.max", 200), "iter.max", low=1),
        as_number(given.get("tolerance", 1e-6), "tolerance"),
        match_option(given.get("initcent", "randomcent"), _STARTS, "initcent"),
    )


def _full_name(key: str) -> str:
    message = f"\nInvalid slot name(s) for class flexclustControl : {key}"
    return match_option(key.replace("_", "."), _SETTINGS, "control", message)
