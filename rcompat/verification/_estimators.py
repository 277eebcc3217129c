"""Read what scikit-learn and kmedoids fit, as R's components and a record of the call."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._objects.hclust import Hclust
from rcompat.stats import from_linkage
from rcompat.verification._data import Data
from rcompat.verification._records import Record, in_r_words
from rcompat.verification._sides import Side, side_of

_MODEL_NAMES = {"full": "VVV", "tied": "EEE", "diag": "VVI", "spherical": "VII"}
_PLUS_ONE = "{}'s labels count from 0, so 1 was added"
_BIC_NEGATED = (
    "the sign of BIC was changed: mclust's is 2 loglik - df log(n), where higher is better, "
    "and GaussianMixture's is its negative"
)


def is_fitted(given: Any) -> bool:
    """Whether it is an estimator, or what the functions of kmedoids return."""
    is_estimator = hasattr(given, "get_params") and not isinstance(given, type)
    return is_estimator or type(given).__name__ == "KMedoidsResult"


def side_from_fit(fit: Any, argument: str, tables: Sequence[Any]) -> Side:
    """The side. A mixture keeps no labels, so it classifies the one of `tables` that suits it."""
    if type(fit).__name__ == "KMedoidsResult":
        return _medoids(fit.labels, fit.medoids, fit.loss, Record("pam"))
    last = fit
    while hasattr(last, "steps"):
        last = last[-1]
    if hasattr(last, "result_"):
        return side_of(last.result_)
    name = type(last).__name__
    if name == "GaussianMixture" and hasattr(last, "means_"):
        if last is not fit and len(fit) > 1:
            tables = [*tables, *_transformed(fit[:-1], tables)]
        return _mixture(last, argument, tables)
    if not hasattr(last, "labels_"):
        cause = (
            f"this {name} is not a fitted clusterer with labels_; fit it, or give its predictions"
        )
        raise RError(f"invalid '{argument}' argument", cause)
    record = _record(last)
    if record.method == "pam":
        return _medoids(last.labels_, last.medoid_indices_, last.inertia_, record)
    parts: dict[str, Any] = {"cluster": np.asarray(last.labels_, np.int64) + 1}
    if "KMeans" in name:
        parts |= {"centers": last.cluster_centers_, "tot.withinss": last.inertia_}
    if record.merges is not None and hasattr(last, "distances_"):
        parts["tree"] = replace(record.merges, height=last.distances_)
    return side_of(parts, "scikit-learn", _PLUS_ONE.format("scikit-learn"), record)


def _transformed(steps: Any, tables: Sequence[Any]) -> Iterator[Any]:
    for table in tables:
        with contextlib.suppress(ValueError):  # it is not the table that the pipeline takes
            yield steps.transform(table)


def _record(fit: Any) -> Record:
    name, given = type(fit).__name__, getattr(fit, "metric", None)
    metric = in_r_words(given)
    record = Record(None, metric, given == "sqeuclidean" if metric else None, estimator=fit)
    if name == "AgglomerativeClustering":
        method = f"{in_r_words(fit.linkage)}{' with connectivity' * (fit.connectivity is not None)}"
        is_whole = len(fit.children_) == len(fit.labels_) - 1
        return replace(record, method=method, merges=_merges(fit.children_) if is_whole else None)
    if name == "KMeans":
        return replace(record, method="kmeans", start=fit.init if np.ndim(fit.init) == 2 else None)
    if name in ("MiniBatchKMeans", "BisectingKMeans"):
        return replace(record, method=name)
    if name == "KMedoids" and "msc" not in fit.method and "sil" not in fit.method:
        return replace(record, method="pam")
    if name == "DBSCAN":
        return replace(
            record, method="dbscan", settings={"eps": fit.eps, "minPts": fit.min_samples}
        )
    if name == "HDBSCAN":
        return replace(record, method="hdbscan", settings={"minPts": fit.min_cluster_size})
    return Record(is_opaque=True)


def _merges(children: Any) -> Hclust:
    sizes = [1] * (len(children) + 1)
    for left, right in children.tolist():
        sizes.append(sizes[left] + sizes[right])
    steps = np.arange(len(children), dtype=float)
    return from_linkage(np.column_stack([np.sort(children), steps, sizes[len(children) + 1 :]]))


def _medoids(labels: Any, medoids: Any, loss: float, record: Record) -> Side:
    parts = {"clustering": labels.astype(np.int64) + 1, "id.med": medoids.astype(np.int64) + 1}
    return side_of(parts | {"loss": loss}, "kmedoids", _PLUS_ONE.format("kmedoids"), record)


def _mixture(fit: Any, argument: str, tables: Sequence[Any]) -> Side:
    p = fit.means_.shape[1]
    suited = [
        x for x in (Data(t).numbers for t in tables) if x.shape[1] == p and np.isfinite(x).all()
    ]
    if not suited:
        cause = f"a GaussianMixture keeps no labels; give its {p} column(s) of rows as data="
        raise RError(f"invalid '{argument}' argument", cause)
    x = next((x for x in suited if was_fitted_to(fit, x)), suited[0])
    rows: Any = x
    if hasattr(fit, "feature_names_in_"):  # or scikit-learn warns
        rows = pd.DataFrame(x, columns=fit.feature_names_in_)
    model = _MODEL_NAMES[fit.covariance_type]
    parts = {"classification": fit.predict(rows) + 1, "G": fit.n_components}
    parts |= {"loglik": fit.score(rows) * len(x), "bic": -fit.bic(rows)}
    settings = {"modelName": model[0] if p == 1 else model, "G": fit.n_components}
    if fit.n_components == 1:  # for which mclust has other names, as nothing can vary
        del settings["modelName"]
    record = Record("Mclust", settings=settings, estimator=fit)
    side = side_of(parts, "scikit-learn", _PLUS_ONE.format("scikit-learn"), record)
    side.notes.append(_BIC_NEGATED)
    return side


def was_fitted_to(mixture: Any, x: Any) -> bool:
    """Whether a `GaussianMixture` has the mean and spread of these rows, as EM always leaves it."""
    weights, means, spreads = mixture.weights_, mixture.means_, mixture.covariances_
    if x.shape[1] != means.shape[1]:
        return False
    if mixture.covariance_type in ("full", "tied"):
        spreads = np.diagonal(spreads, axis1=-2, axis2=-1)
    elif mixture.covariance_type == "spherical":
        spreads = spreads[:, None]
    centre = weights @ means
    total = weights @ (spreads - mixture.reg_covar + (means - centre) ** 2).sum(axis=1)
    is_centred = np.allclose(centre, x.mean(axis=0), rtol=1e-6, atol=1e-6 * np.sqrt(abs(total)))
    return bool(is_centred and np.isclose(total, x.var(axis=0).sum(), rtol=1e-5, atol=0))
