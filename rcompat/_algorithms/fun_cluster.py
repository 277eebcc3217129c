"""Run a caller's `FUNcluster` for one number of clusters after another."""

import inspect
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from rcompat._core.arguments import abbreviable, keyword_matcher
from rcompat._core.atomic import is_factor
from rcompat._core.conditions import RError
from rcompat._core.factors import as_factor
from rcompat._kernels.arrays import Ints
from rcompat._objects.clusters import held_labels
from rcompat._objects.rng import Rng
from rcompat._objects.tables import require_length

#: Gives each row's cluster, for a number of clusters.
Labeller: TypeAlias = Callable[[int], Any]

RULES = ("firstSEmax", "Tibs2001SEmax", "globalSEmax", "firstmax", "globalmax")


#: `shortcut(x, **options)` gives a function's labels, without work that is unread or repeated.
SHORTCUTS: dict[Callable[..., Any], Callable[..., Labeller]] = {}


def with_stream(function: Any, options: dict[str, Any], rng: Rng | None) -> dict[str, Any]:
    """The options, and a private stream too if there is one and the function takes it."""
    takes_it = rng is not None and "rng" in inspect.signature(function).parameters
    return options | {"rng": rng} if takes_it else options


def labeller(function: Callable[..., Any], x: Any, options: dict[str, Any]) -> Labeller:
    """R's `function(k) FUNcluster(x, k, ...)$cluster`."""
    for known, shortcut in SHORTCUTS.items():
        if function is known or function is abbreviable(known):
            return shortcut(x, **keyword_matcher(known)(2, options))
    # The function gets a copy, since in R it could not change the caller's data.
    return lambda k: _cluster_component(function(x.copy(), k, **options), len(x))


def members(labels: Any) -> list[Ints]:
    """The 0-based rows of each cluster, in the order of the labels, like R's `split`."""
    codes = np.asarray(labels)
    if codes.dtype.kind not in "iu" or is_factor(labels):
        codes = as_factor(labels).codes
        return [np.flatnonzero(codes == code) for code in np.unique(codes[codes >= 0])]
    return [np.flatnonzero(codes == code) for code in np.unique(codes)]


def _cluster_component(result: Any, n: int) -> Any:
    if isinstance(result, np.ndarray | pd.Series | list):
        raise RError(
            "$ operator is invalid for atomic vectors",
            "'FUNcluster' must return {'cluster': labels}, not the labels alone",
        )
    if (labels := held_labels(result)) is None:
        raise RError(
            "group length is 0 but data length > 0",
            f"'FUNcluster' returned a {type(result).__name__} with no 'cluster'",
        )
    require_length(np.size(labels), n, "cluster", "'FUNcluster' must label every row")
    return labels if np.ndim(labels) == 1 else np.ravel(labels)


def labels_alone(function: Callable[..., Any], x: Any, **options: Any) -> Labeller:
    """The shortcut of a function that has `cluster_only`."""
    return lambda k: function(x, k, **options | {"cluster_only": True})
