"""The coloured strips beside pheatmap's rows and columns, and their legends."""

import itertools
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rcompat._algorithms.heat_maps import bins
from rcompat._algorithms.palettes import FARVER, hcl, ramp
from rcompat._core.atomic import as_character
from rcompat._core.colours import TRANSPARENT, colour_code
from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.factors import as_factor
from rcompat._core.labels import is_automatic
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_vector
from rcompat._plots.heat_map_parts import Legend, Strip, colour_codes
from rcompat.base import sample_int

_SEED, _STEPS = 3453, 100
# The first four of five classes of Cynthia Brewer's sequential palettes, from BuGn to YlOrRd.
_RAMPS = (
    "EDF8FB B2E2E2 66C2A4 2CA25F", "EDF8FB B3CDE3 8C96C6 8856A7", "F0F9E8 BAE4BC 7BCCC4 43A2CA",
    "EDF8E9 BAE4B3 74C476 31A354", "F7F7F7 CCCCCC 969696 636363", "FEEDDE FDBE85 FD8D3C E6550D",
    "FEF0D9 FDCC8A FC8D59 E34A33", "F1EEF6 BDC9E1 74A9CF 2B8CBE", "F6EFF7 BDC9E1 67A9CF 1C9099",
    "F1EEF6 D7B5D8 DF65B0 DD1C77", "F2F0F7 CBC9E2 9E9AC8 756BB1", "FEEBE2 FBB4B9 F768A1 C51B8A",
    "FEE5D9 FCAE91 FB6A4A DE2D26", "FFFFCC C2E699 78C679 31A354", "FFFFCC A1DAB4 41B6C4 2C7FB8",
    "FFFFD4 FED98E FE9929 D95F0E", "FFFFB2 FECC5C FD8D3C F03B20",
)  # fmt: skip

#: An annotation's name, and its numbers or factor in the order of the picture.
Track = tuple[str, Any]


def read_tracks(given: Any, names: Any, is_named: bool, side: str, drop: bool) -> list[Track]:
    """The columns of `annotation_row` or `annotation_col`, matched to the data's `names`."""
    argument = f"annotation_{side[:3]}"
    if given is None:
        return []
    if not isinstance(given, pd.DataFrame | pd.Series):
        advice = f"it must be a DataFrame whose index names the {side}s"
        raise RError(f"invalid '{argument}' argument", advice)
    table = pd.DataFrame(given)
    places = _matched(table.index, names, is_named, argument, side)
    matched = table.reset_index(drop=True).reindex(places)
    return [
        (as_character(name), _track(column, f"{argument}${name}", drop))
        for name, column in matched.items()
    ]


def _matched(index: pd.Index, names: Any, is_named: bool, argument: str, side: str) -> Any:
    problem = f"'{argument}' does not match the {side}s"
    if not is_named and not (is_automatic(index) and len(index) == len(names)):
        raise RError(problem, f"it is matched by name, and the {side}s of 'mat' have no names")
    known, wanted = (pd.Index(list(map(as_character, each))) for each in (index, names))
    if known.has_duplicates:
        raise RError(problem, f"its index has {known[known.duplicated()][0]!r} more than once")
    places = known.get_indexer(wanted)
    if len(lacking := wanted[places < 0]):
        cause = f"its index lacks {lacking[0]!r}" + f" and {len(lacking) - 1:,} more" * (
            len(lacking) > 1
        )
        if len(lacking) == len(wanted):
            raise RError(problem, f"it is matched by name, and {cause}")
        warn(problem, f"{cause}, left blank as in R", PitfallWarning)
    return places


def _track(column: pd.Series, name: str, drop: bool) -> Any:
    kind = pd.api.types.infer_dtype(column)
    if kind == "boolean":
        raise RError("'x' must be numeric", f"'{name}' is logical; convert it with astype(str)")
    if kind in ("categorical", "string", "empty"):
        factor = as_factor(column)
        factor = factor.remove_unused_categories() if drop else factor
        return factor.rename_categories(as_character)
    if np.isinf(numbers := numeric_vector(column, name, "'x' must be numeric")).any():
        raise RError("'from' must be a finite number", f"'{name}' has an infinite value")
    return numbers


def coloured(tracks: list[Track], given: Any, rng: Rng) -> tuple[list[Strip], list[Legend]]:
    """A strip for each track, and a legend for each name. `given` is `annotation_colors`."""
    if not isinstance(given, Mapping | None):
        advice = "it must be a dict, such as {'group': {'a': 'red', 'b': 'blue'}}"
        raise RError("invalid 'annotation_colors' argument", advice)
    chosen = {as_character(name): colours for name, colours in (given or {}).items()}
    palettes = _palettes(tracks, chosen, rng)
    strips: list[Strip] = []
    legends: dict[str, Legend] = {}
    for name, values in tracks:
        paint = _by_level if isinstance(values, pd.Categorical) else _by_size
        places, legend = paint(name, values, palettes[name])
        colours = np.array([*legend.colours, TRANSPARENT])[places]
        strips.append(Strip(colours.tolist(), name))
        legends.setdefault(name, legend)
    return strips, [legend for legend in legends.values() if legend.names]


def _palettes(tracks: list[Track], chosen: dict[str, Any], rng: Rng) -> dict[str, Any]:
    """The chosen colours, and R's for the rest, which it draws from one pool under a fixed seed."""
    own = Rng(_SEED, sample_kind=rng.sample_kind)
    count = sum(len(getattr(values, "categories", ())) for _, values in tracks)
    pool = [hcl(15 + 360 * place / count, 100, 75, FARVER) for place in range(count)]
    palettes, ramps = dict(chosen), itertools.cycle(_RAMPS)
    for name, values in tracks:
        if name in palettes:
            continue
        if isinstance(values, pd.Categorical):
            levels = values.categories
            drawn: Any = sample_int(len(pool), len(levels), rng=own) - 1 if len(levels) else []
            palettes[name] = dict(zip(levels, [pool[place] for place in drawn], strict=True))
            pool = np.delete(pool, drawn).tolist()
        else:
            palettes[name] = [f"#{code}" for code in next(ramps).split()]
    return palettes


def _by_level(name: str, values: pd.Categorical, palette: Any) -> tuple[Any, Legend]:
    problem = f"Factor levels on variable {name} do not match with annotation_colors"
    if not isinstance(palette, Mapping | pd.Series):
        raise RError(problem, "give a dict with a colour for each level")
    colours = {as_character(level): colour_code(colour) for level, colour in palette.items()}
    if lacking := [level for level in values.dropna().unique() if level not in colours]:
        raise RError(problem, f"{lacking[0]!r} has no colour")
    colours.pop("", None)  # R cannot look up an empty name, and leaves those cells blank
    places = pd.Index(list(colours), dtype=object).get_indexer(pd.Index(values.astype(object)))
    return places, Legend(name, list(colours), list(colours.values()))


def _by_size(name: str, values: Any, palette: Any) -> tuple[Any, Legend]:
    anchors = palette.values() if isinstance(palette, Mapping) else palette
    colours = ramp(colour_codes(anchors, "annotation_colors"), _STEPS)
    if np.isnan(values).all():
        return np.full(len(values), -1), Legend(name, [], colours)
    low, high = np.nanmin(values), np.nanmax(values)
    slack = (abs(low) or 1) / 1000 * (low == high)
    places = bins(values, np.linspace(low - slack, high + slack, _STEPS + 1))
    return places, Legend(name, [f"{low:.4g}", f"{high:.4g}"], colours, is_scale=True)
