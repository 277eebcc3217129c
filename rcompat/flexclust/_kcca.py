"""The k-centroids cluster analysis of Leisch (2006)."""

from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.labels import label_matrix, label_vector
from rcompat._core.options import as_flag
from rcompat._core.progress import Progress
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.flexclust._control import read_control
from rcompat.flexclust._diagnostics import cluster_info, cluster_similarity, two_nearest
from rcompat.flexclust._family import KccaFamily, centroids_of, kccaFamily, nearest
from rcompat.flexclust._kcca_class import Kcca, KccaSimple
from rcompat.flexclust._starts import first_centres

_KMEANS = kccaFamily("kmeans")


def kcca(
    x: Any,
    k: Any,
    family: KccaFamily = _KMEANS,
    weights: Any = None,
    group: Any = None,
    control: dict[str, Any] | None = None,
    simple: bool = False,
    save_data: bool = False,
    *,
    rng: Rng | None = None,
) -> Kcca:
    """Assign rows to centroids and move the centroids, until nothing changes. R: `kcca(x, k)`.

    Args:
        x: A table of numbers.
        k: The number of clusters, their first centres as rows, or each row's first label.
        family: From `kccaFamily`.
        weights, group: Not implemented.
        control: A dict with any of "iter.max" (200), "initcent" ("randomcent" or "kmeanspp")
            and "tolerance", which has no effect on these families.
        simple: Whether to skip everything that involves each row's second nearest centre.
        save_data: Whether to keep a copy of `x` in the result.
        rng: A private random stream.

    Returns:
        A `Kcca` with the `centers` and each row's `cluster`. With `simple`, it lacks the slots that
        compare clusters.

    >>> import rcompat as r
    >>> from rcompat.flexclust import kcca, kccaFamily
    >>> r.set_seed(19)
    >>> fit = kcca(r.scale(r.data("USArrests")), 3, kccaFamily("kmedians"))
    >>> fit.clusinfo["size"].tolist()
    [29, 8, 13]
    """
    _require_supported(family, weights, group)
    simple, save_data = as_flag(simple, "simple"), as_flag(save_data, "save_data")
    settings = read_control(control)
    data = numeric_matrix(x)
    data.require_rows(1)
    data.require_finite("missing value where TRUE/FALSE needed")
    start = first_centres(data, k, family, settings.initcent, rng)
    centres, rounds = _iterate(data.values, *start, family, settings.iter_max, rng)
    distances = family.dist(data.values, centres)
    cluster = nearest(distances, rng)
    if len(centres) == 1 and not simple:
        raise RError("subscript out of bounds", "one cluster is left, which needs simple=True")
    ranked = cluster[:, None] if simple else two_nearest(distances, rng)
    cldist = np.take_along_axis(distances, ranked, axis=1)
    full = dict.fromkeys(("second", "xrange", "xcent", "totaldist", "clsim"))
    return (KccaSimple if simple else Kcca)(
        **(full if simple else _full_slots(data, family, ranked, cldist, len(centres))),
        centers=label_matrix(centres, None, data.columns),
        family=family,
        cldist=cldist,
        k=len(centres),
        cluster=label_vector(cluster + 1, data.rows),
        iter=rounds,
        converged=rounds < settings.iter_max,
        clusinfo=cluster_info(ranked[:, 0], cldist),
        call="kcca(...)",
        control={name.replace("_", "."): value for name, value in settings._asdict().items()},
        data=data.like(data.values.copy()) if save_data else None,
    )


def _require_supported(family: Any, weights: Any, group: Any) -> None:
    if not isinstance(family, KccaFamily):
        raise RError("invalid 'family' argument", "make one with kccaFamily('kmedians')")
    for argument, value in (("weights", weights), ("group", group)):
        if value is not None:
            raise NotImplementedError(f"kcca's '{argument}' is not implemented")


def _iterate(
    x: Floats,
    centres: Floats,
    cluster: Ints | None,
    family: KccaFamily,
    iter_max: int,
    rng: Rng | None,
) -> tuple[Floats, int]:
    """The last centres, less those that lost all their rows, and the number of rounds."""
    with Progress("kcca") as bar:
        for rounds in range(1, iter_max + 1):
            before, cluster = cluster, nearest(family.dist(x, centres), rng)
            centres = centroids_of(family, x, cluster)
            if before is not None and np.array_equal(cluster, before):
                return centres, rounds
            bar.advance()
    return centres, iter_max


def _full_slots(
    data: Matrix, family: KccaFamily, ranked: Ints, cldist: Floats, k: int
) -> dict[str, Any]:
    x = data.values
    middle = family.cent(x)
    return {
        "second": ranked[:, 1] + 1,
        "xrange": label_matrix(np.array([x.min(axis=0), x.max(axis=0)]), None, data.columns),
        "xcent": label_vector(middle, data.columns),
        "totaldist": extended_sum(family.dist(x, middle[None]).ravel()),
        "clsim": cluster_similarity(ranked, cldist, k),
    }
