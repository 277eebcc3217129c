"""Dunn's and Davies and Bouldin's indices, for each choice of diameter and separation."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats
from rcompat.clv._scatter import ClsList

# Each choice, with the name of its row or column in the result and its component.
_DIAMETERS = {
    "complete": ("comp", "intracls_complete"),
    "average": ("ave", "intracls_average"),
    "centroid": ("cent", "intracls_centroid"),
}
_SEPARATIONS = {
    "single": ("sin", "intercls_single"),
    "complete": ("comp", "intercls_complete"),
    "average": ("ave", "intercls_average"),
    "centroid": ("cent", "intercls_centroid"),
    "aveToCent": ("aveto", "intercls_ave_to_cent"),
    "hausdorff": ("haus", "intercls_hausdorff"),
}


def clv_Dunn(index_list: ClsList, intracls: Any, intercls: Any) -> pd.DataFrame:
    """The least separation over the greatest diameter. R: `clv::clv.Dunn(index.list, ...)`.

    Args:
        index_list: From `cls_scatt_data`.
        intracls: The diameters, a column each: "complete", "average", "centroid".
        intercls: The separations, a row each: "single", "complete", "average", "centroid",
            "aveToCent", "hausdorff". As in R, other names are passed over.

    Returns:
        A DataFrame with a row for each separation and a column for each diameter.

    >>> from rcompat.clv import cls_scatt_data, clv_Dunn
    >>> clv_Dunn(cls_scatt_data([0, 1, 5, 7], [1, 1, 2, 2]), "complete", ["single", "average"])
         comp
    sin  2.00
    ave  2.75
    """
    return _table(_dunn, index_list, intracls, intercls)


def clv_Davies_Bouldin(index_list: ClsList, intracls: Any, intercls: Any) -> pd.DataFrame:
    """Each cluster's worst ratio of diameters to separation, averaged. R: `clv.Davies.Bouldin`.

    The arguments and the layout are those of `clv_Dunn`. Smaller is better.

    Args:
        index_list: From `cls_scatt_data`.
        intracls, intercls: The diameters and the separations to use, named as in `clv_Dunn`.

    Returns:
        A DataFrame with a row for each separation and a column for each diameter.

    >>> from rcompat.clv import cls_scatt_data, clv_Davies_Bouldin
    >>> clv_Davies_Bouldin(cls_scatt_data([0, 1, 5, 7], [1, 1, 2, 2]), "complete", "single")
         comp
    sin  0.75
    """
    return _table(_davies_bouldin, index_list, intracls, intercls)


def _dunn(diameters: Floats, separations: Floats) -> float:
    return separations[np.tril_indices(len(diameters), -1)].min() / diameters.max()


def _davies_bouldin(diameters: Floats, separations: Floats) -> float:
    lower = np.tril(separations, -1)  # Hausdorff's is not symmetric, and R reads this half
    ratios = np.add.outer(diameters, diameters) / (lower + lower.T)
    np.fill_diagonal(ratios, 0.0)
    if np.isnan(ratios).any():
        first, second = np.argwhere(np.isnan(ratios))[0] + 1
        raise RError(
            "missing value where TRUE/FALSE needed",
            f"clusters {first} and {second} have neither a diameter nor a separation",
        )
    return np.cumsum(ratios.max(axis=1))[-1] / len(diameters)  # cumsum adds in order


def _table(
    index: Callable[[Floats, Floats], float], scatter: Any, intracls: Any, intercls: Any
) -> pd.DataFrame:
    if not isinstance(scatter, ClsList):
        raise RError(
            "Bad usage: input 'index.list' should be the result of 'cls.scatt.data'.",
            f"it is of type {type(scatter).__name__}",
        )
    columns = _chosen(scatter, intracls, _DIAMETERS, "intracls", "intracluster")
    rows = _chosen(scatter, intercls, _SEPARATIONS, "intercls", "intercluster")
    if not scatter.cluster_size.all():
        unused = scatter.cluster_size.argmin() + 1
        raise RError("(subscript) logical subscript too long", f"no row has the label {unused}")
    if len(scatter.cluster_size) == 1:
        raise RError("incorrect number of dimensions", "there is only one cluster")
    with np.errstate(all="ignore"):
        cells = [[index(each[0], apart) for each in columns.values()] for apart in rows.values()]
    return pd.DataFrame(cells, list(rows), list(columns))


def _chosen(
    scatter: ClsList, names: Any, choices: dict[str, tuple[str, str]], argument: str, kind: str
) -> dict[str, Floats]:
    asked = np.ravel(names).tolist()
    parts = [choices[name] for name in choices if name in asked]
    if not parts:
        raise RError(
            f"Bad input data: '{argument}' vector does not contain any supported {kind} distance, "
            f"\n\t\t\t  supported are: {' | '.join(choices)}."
        )
    return {short: np.asarray(scatter[component]) for short, component in parts}
