"""Choose the number of clusters by a vote of indices (Charrad et al. 2014)."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError, warn
from rcompat._core.labels import label_vector
from rcompat._core.options import as_number, match_option
from rcompat._core.progress import Progress
from rcompat._core.undefined import nan_as_undefined
from rcompat._objects.rng import Rng, stream
from rcompat.base import matrix
from rcompat.base import round as r_round
from rcompat.nbclust._arguments import read_range, read_rows, require_enough_rows
from rcompat.nbclust._catalogue import SELECTIONS, Index, Trait, any_has
from rcompat.nbclust._clusterer import METHODS, Clusterer
from rcompat.nbclust._report import print_notes_on_plots, print_vote
from rcompat.nbclust._result import NbClustResult, count_votes, majority
from rcompat.nbclust._rules import Choice, Curve, graphical
from rcompat.nbclust._study import Partition, Study

_DECIMALS = 4
_BEST_ROWS = ["Number_clusters", "Value_Index"]
_SPELLING_IN_BEST = {"Pseudot2": "PseudoT2", "Ptbiserial": "PtBiserial"}


def NbClust(
    data: Any = None,
    diss: Any = None,
    distance: str | None = "euclidean",
    min_nc: int = 2,
    max_nc: int = 15,
    method: str | None = None,
    index: str = "all",
    alphaBeale: float = 0.1,
    *,
    rng: Rng | None = None,
) -> NbClustResult:
    """Score each number of clusters by up to 30 indices, and print their vote. R: `NbClust`.

    The numbers are the package's, even where it departs from the published formula. Nothing is
    drawn until you call `plot` on the result.

    Args:
        data: A table of numbers. Rows with NaN are dropped, and nothing is scaled.
        diss: A `Dist` to use instead of `distance`, which must then be None. Without `data` only
            "frey", "mcclain", "cindex", "silhouette" and "dunn" can be computed.
        distance: One of the methods of `dist`.
        min_nc: The least number of clusters.
        max_nc: The greatest.
        method: "kmeans", or one of the methods of `hclust`. It has no default.
        index: One index's name in lower case, "alllong" for all 30, or "all" for all but Gap,
            Gamma, Gplus and Tau.
        alphaBeale: The significance level of Beale's test.
        rng: A private random stream. As in R, k-means and Gap reseed the stream with 1, so no
            seed changes the result; give one to leave the shared stream alone.

    Returns:
        An `NbClustResult` with the scores in `All_index`, each index's choice in `Best_nc` and the
        winning labels in `Best_partition`.

    >>> import rcompat as r
    >>> from rcompat.nbclust import NbClust
    >>> result = NbClust(r.scale(r.data("USArrests")), max_nc=6, method="ward.D2")  # prints
    *** ...
    * According to the majority rule, the best number of clusters is  2
    ...
    >>> int(result.Best_partition["Texas"])
    1
    """
    if method is None:
        raise RError("method is NULL", f"give one of {', '.join(map(repr, METHODS))}")
    method = match_option(method, METHODS, "method", "invalid clustering method")
    indices = SELECTIONS[match_option(index, SELECTIONS, "index", "invalid clustering index")]
    ks = read_range(min_nc, max_nc, method, indices)
    alpha = as_number(alphaBeale, "alphaBeale")
    rows = read_rows(data, diss, distance, method, indices)
    require_enough_rows(rows.x, ks[-1], method)
    clusterer = Clusterer(rows.x, rows.make_dist, method, stream(rng))
    with np.errstate(all="ignore"):
        curves = _measure(Study(clusterer, ks), indices, alpha)
        choices = [each.rule(curve) for each, curve in zip(indices, curves, strict=True)]
    print_notes_on_plots(each.name for each in indices)
    values, critical = _tables(indices, curves, ks)
    if len(indices) > 1:
        best = _best_table(indices, choices)
        votes = count_votes(best.iloc[0], ks)
        print_vote(votes, k := majority(votes))
        return NbClustResult(values, critical, best, label_vector(clusterer.labels(k), rows.labels))
    [only], [choice] = indices, choices
    if only.rule is graphical:
        return NbClustResult(values, None, None, None, only.name)
    partition = label_vector(clusterer.labels(_sole_choice(only, choice, ks)), rows.labels)
    return NbClustResult(
        values, critical, pd.Series(_rounded(choice), _BEST_ROWS), partition, only.name
    )


def _measure(study: Study, indices: tuple[Index, ...], alpha: float) -> list[Curve]:
    ks = study.ks
    values, critical = np.full((2, len(indices), len(ks)), np.nan)
    with Progress("NbClust", len(ks)) as bar:
        for place, k in enumerate(ks):
            part = study.partition(k)
            if any_has(indices, Trait.FULL_RANK):
                part.require_full_rank()
            if study.p == 1 and k > 1 and any_has(indices, Trait.POOLED):
                _warn_of_one_column(part)
            for row, each in enumerate(indices):
                if k > 1 or Trait.AT_ONE in each.traits:
                    values[row, place] = nan_as_undefined(each.measure(part))
                    if each.critical:
                        critical[row, place] = nan_as_undefined(each.critical(part))
            bar.advance()
    study.release()
    return [
        Curve(each.name, np.array(ks), values[row], critical[row], alpha)
        for row, each in enumerate(indices)
    ]


def _warn_of_one_column(part: Partition) -> None:
    """R's warning for each cluster that is new at this k."""
    seen = part.coarser.sizes if part.k > part.study.ks[0] else ()
    for size in dict.fromkeys(part.sizes.tolist()):
        if size > 1 and size not in seen:
            warn(
                f"data length differs from size of matrix: [{size} != 1 x 1]",
                "with one column, KL, CH, Hartigan, Ratkowsky and Ball take a cluster's first "
                "member for its centre",
            )


def _tables(indices: tuple[Index, ...], curves: list[Curve], ks: range) -> tuple[Any, Any]:
    """`All.index` and `All.CriticalValues`."""

    def table(columns: dict[str, Any]) -> Any:
        rounded = {name: _rounded(column) for name, column in columns.items()}
        if len(indices) > 1:
            return pd.DataFrame(rounded, ks)
        return pd.Series(*rounded.values(), ks) if columns else None

    tested = zip(indices, curves, strict=True)
    return (
        table({curve.name: curve.values for curve in curves}),
        table({each.critical_name: curve.critical for each, curve in tested if each.critical}),
    )


def _best_table(indices: tuple[Index, ...], choices: list[Choice]) -> pd.DataFrame:
    """`Best.nc`. A choice of one number shifts all later cells, and `matrix` warns, as in R."""
    names = [_SPELLING_IN_BEST.get(each.name, each.name) for each in indices]
    cells = matrix(_rounded(np.concatenate(choices)), 2, len(indices))
    return pd.DataFrame(cells, _BEST_ROWS, names)


def _sole_choice(index: Index, choice: Choice, ks: range) -> int:
    if len(choice) == 1 or np.isnan(choice[0]):
        raise RError(
            "object 'best.nc' not found",
            f"no k from {ks[0]} to {ks[-1]} satisfies the rule of {index.name}",
        )
    return int(choice[0])


def _rounded(values: Any) -> Any:
    return r_round(np.asarray(values, np.float64), _DECIMALS)
