"""A fingerprint of a case's inputs, by which a fixture notices that R saw other ones."""

import hashlib
import json
from collections.abc import Mapping

import numpy as np
import pandas as pd


def digest(arguments):
    """The same for the same bits, shapes and names, whatever the platform or pandas' version."""
    return hashlib.sha256(json.dumps(_plain(arguments)).encode()).hexdigest()[:12]


def _plain(value):
    if isinstance(value, pd.DataFrame):
        return [_plain(value.index), [[str(name), _plain(c.array)] for name, c in value.items()]]
    if isinstance(value, pd.Series):
        return [_plain(value.index), _plain(value.array)]
    if isinstance(value, pd.Categorical):
        return [_plain(value.codes), _plain(value.categories), bool(value.ordered)]
    if isinstance(value, Mapping):
        return sorted([str(name), _plain(part)] for name, part in value.items())
    if isinstance(value, list | tuple | range):
        return [_plain(part) for part in value]
    if hasattr(value, "__array__") and not isinstance(value, type):
        array = np.asarray(value)
        return array.tolist() if array.dtype.kind in "biuf" else _plain(array.tolist())
    if value is None or isinstance(value, str | int | float):
        return value
    return float("nan") if value is pd.NA else None  # functions and fits have no bits to compare
