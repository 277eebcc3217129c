"""Read whatever is given as one side of a comparison."""

import os
import warnings
from typing import Any

import numpy as np

from rcompat._core.conditions import RError, RWarning
from rcompat._core.robject import RObject
from rcompat._files.decode import read_object
from rcompat._files.rpy2_bridge import from_sexp, is_rpy2
from rcompat._objects.from_r import from_r_object
from rcompat._objects.hclust import Hclust
from rcompat.stats import from_linkage
from rcompat.verification._sides import Side, side_of


def read_side(given: Any, argument: str) -> Side:
    """A result, a path, an rpy2 object, a fitted clusterer or an array."""
    if isinstance(given, str | os.PathLike):
        x = read_object(given)
        is_workspace = str(given).lower().endswith((".rdata", ".rda"))
        if is_workspace and isinstance(x.content, list) and len(x.content) == 1:
            [x] = x.content
        return side_from_r(x)
    if is_rpy2(given):
        return side_from_r(from_sexp(given))
    if hasattr(given, "get_params"):
        return _from_estimator(given, argument)
    if given is None:
        raise RError(f"invalid '{argument}' argument", "it is None, not a result")
    return side_of(given)


def side_from_r(x: RObject) -> Side:
    """A side that R made."""
    with warnings.catch_warnings():
        # A component that our class has no place for is still in `x`, and is compared.
        warnings.simplefilter("ignore", RWarning)
        return Side(from_r_object(x), x)


def _from_estimator(estimator: Any, argument: str) -> Side:
    while hasattr(estimator, "steps"):
        estimator = estimator[-1]
    if hasattr(estimator, "result_"):
        return side_of(estimator.result_)
    if not hasattr(estimator, "labels_"):
        name = type(estimator).__name__
        cause = (
            f"this {name} is not a fitted clusterer with labels_; fit it, or give its predictions"
        )
        raise RError(f"invalid '{argument}' argument", cause)
    parts = {"cluster": estimator.labels_ + 1}
    if "KMeans" in type(estimator).__name__:
        parts |= {"centers": estimator.cluster_centers_, "tot.withinss": estimator.inertia_}
    if len(getattr(estimator, "distances_", ())) == len(estimator.labels_) - 1:
        parts["tree"] = _agglomeration(estimator.children_, estimator.distances_)
    return side_of(parts, "scikit-learn", "scikit-learn's labels count from 0, so 1 was added")


def _agglomeration(children: Any, heights: Any) -> Hclust:
    sizes = [1] * (len(children) + 1)
    for left, right in children.tolist():
        sizes.append(sizes[left] + sizes[right])
    return from_linkage(np.column_stack([np.sort(children), heights, sizes[len(children) + 1 :]]))
