"""What the benchmark times.

Both languages see `x`, the data; `d`, its distances; `groups`, its true labels; and `folder`, a
scratch folder that they share. In Python these are the attributes of the call's one argument.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Any

import fastcluster
import kmedoids
import numpy as np
import sklearn.cluster
import sklearn.metrics
from scipy.spatial.distance import pdist

import rcompat as r

Call = Callable[[Any], Any]


def gaussian_groups(n: int, p: int) -> tuple[Any, Any]:
    """Ten groups of unit spread, their centres drawn with standard deviation 2."""
    generator = np.random.default_rng(1)
    centres, groups = generator.normal(scale=2, size=(10, p)), generator.integers(10, size=n)
    return centres[groups] + generator.normal(size=(n, p)), groups + 1


def ratings(n: int, p: int) -> tuple[Any, Any]:
    """Answers from 1 to 5, whose distances tie everywhere."""
    generator = np.random.default_rng(1)
    return generator.integers(1, 6, (n, p)).astype(float), generator.integers(1, 11, n)


def identical_points(n: int, p: int) -> tuple[Any, Any]:
    """The worst case of ties."""
    return np.ones((n, p)), np.ones(n, int)


def counts(n: int, p: int) -> tuple[Any, Any]:
    """Abundances of p species at n sites, many of them zero."""
    generator = np.random.default_rng(1)
    means, groups = generator.exponential(2, (10, p)), generator.integers(10, size=n)
    return generator.poisson(means[groups]).astype(float), groups + 1


def _drawn_heat_map(given: Any) -> Any:
    import matplotlib.pyplot as plt

    n, p = given.x.shape
    fit = r.pheatmap.pheatmap(
        given.x, scale="row", cutree_rows=4, labels_row=range(1, n + 1), labels_col=range(1, p + 1),
        figsize=(10, 8),
    )  # fmt: skip
    fit.figure.savefig(f"{given.folder}/ours.png", dpi=100)
    plt.close(fit.figure)
    return fit


@dataclass(frozen=True)
class Job:
    """One row of the table.

    Attributes:
        ours: Our call, given the data.
        in_r: R's call, or None to leave R out.
        compared: The components that must equal R's; with none, the whole value must. A mapping
            pairs R expressions in `answer` with functions of our answer.
        peer: The fastest Python library's name and call.
        needs: What is made before the clock starts: "d", and the peer's "square".
        tolerance: Relative; 0 is bit for bit.
        judge: The version of R that runs it.
        setup: R code to run before the clock starts, and before any of Python's calls.
        data: Makes `x` and `groups` of a given shape.
    """

    name: str
    shape: tuple[int, int]
    ours: Call
    in_r: str | None
    compared: tuple[str, ...] | Mapping[str, Call] = ()
    peer: tuple[str, Call] | None = None
    needs: tuple[str, ...] = ()
    tolerance: float = 0.0
    judge: str = "4.2"
    setup: str = ""
    data: Callable[[int, int], tuple[Any, Any]] = gaussian_groups


def clusterboot_job(k: int) -> Job:
    """The stability of k-means over 100 resamples."""
    return Job(
        f"clusterboot, k-means, k = {k}, B = 100",
        (2_000, 5),
        lambda s: r.fpc.clusterboot(s.x, clustermethod=r.fpc.kmeansCBI, k=k, count=False),
        f"clusterboot(x, clustermethod = kmeansCBI, k = {k}, count = FALSE)",
        ("partition", "bootresult"),
        judge="4.5",
        setup="library(fpc)",
    )


def tree_job(method: str, peer_method: str) -> Job:
    """`hclust` with one linkage."""
    return Job(
        f"hclust, {method}",
        (10_000, 10),
        lambda s: r.hclust(s.d, method),
        f"hclust(d, '{method}')",
        ("merge", "height", "order"),
        ("fastcluster", lambda s: fastcluster.linkage(s.d.values, peer_method)),
        needs=("d",),
    )


JOBS = [
    Job(
        "dist", (10_000, 20), lambda s: r.dist(s.x), "dist(x)", peer=("SciPy", lambda s: pdist(s.x))
    ),
    tree_job("ward.D2", "ward"),
    tree_job("average", "average"),
    Job(
        "kmeans",
        (100_000, 10),
        lambda s: r.kmeans(s.x, 10, iter_max=50, nstart=10),
        "kmeans(x, 10, iter.max = 50, nstart = 10)",
        ("cluster", "centers", "withinss"),
        (
            "scikit-learn",
            lambda s: sklearn.cluster.KMeans(
                10, init="random", n_init=10, max_iter=50, random_state=1
            ).fit(s.x),
        ),
    ),
    Job(
        "pam",
        (3_000, 10),
        lambda s: r.pam(s.d, 10),
        "pam(d, 10)",
        ("id.med", "clustering", "objective"),
        ("kmedoids", lambda s: kmedoids.fastpam1(s.square, 10, init="build")),
        needs=("d", "square"),
    ),
    Job(
        "clara",
        (200_000, 10),
        lambda s: r.clara(s.x, 10, samples=50),
        "clara(x, 10, samples = 50)",
        ("i.med", "clustering", "objective"),
    ),
    Job(
        "agnes", (2_000, 10), lambda s: r.agnes(s.d), "agnes(d)", ("merge", "height"), needs=("d",)
    ),
    Job(
        "diana", (2_000, 10), lambda s: r.diana(s.d), "diana(d)", ("merge", "height"), needs=("d",)
    ),
    Job(
        "silhouette",
        (10_000, 10),
        lambda s: r.silhouette(s.groups, s.d),
        "silhouette(groups, d)",
        peer=(
            "scikit-learn",
            lambda s: sklearn.metrics.silhouette_samples(s.square, s.groups, metric="precomputed"),
        ),
        needs=("d", "square"),
    ),
    Job(
        "dbscan",
        (200_000, 2),
        lambda s: r.dbscan.dbscan(s.x, 0.05, 5),
        "dbscan::dbscan(x, 0.05, 5)",
        ("cluster",),
        ("scikit-learn", lambda s: sklearn.cluster.DBSCAN(0.05, min_samples=5).fit(s.x)),
    ),
    Job(
        "hdbscan",
        (10_000, 5),
        lambda s: r.dbscan.hdbscan(s.x, 5),
        "dbscan::hdbscan(x, 5)",
        ("cluster", "membership_prob"),
    ),
    Job(
        "optics",
        (20_000, 2),
        lambda s: r.dbscan.optics(s.x),
        "dbscan::optics(x)",
        ("order", "reachdist"),
    ),
    Job(
        "Mclust",
        (1_500, 6),
        lambda s: r.mclust.Mclust(s.x),
        "Mclust(x, verbose = FALSE)",
        ("classification", "BIC"),
        tolerance=1e-6,
        setup="library(mclust)",
    ),
    Job(
        "NbClust",
        (1_000, 5),
        lambda s: r.nbclust.NbClust(s.x, method="ward.D2", max_nc=15, index="alllong"),
        None,
    ),
]

#: The functions of other packages, each timed at its own size only.
PACKAGE_JOBS: list[Job] = [
    Job(
        "cluster_stats",
        (3_000, 10),
        lambda s: r.fpc.cluster_stats(s.d, s.groups),
        "cluster.stats(d, groups)",
        {
            f"answer${name}": itemgetter(name)
            for name in ("average.toother", "avg.silwidth", "pearsongamma", "ch", "cwidegap")
        },
        needs=("d",),
        judge="4.5",
        setup="library(fpc)",
    ),
    clusterboot_job(3),
    clusterboot_job(10),
    Job(
        "clValid, 3 methods, 7 measures, k = 2 to 6",
        (500, 6),
        lambda s: r.clValid(s.x, range(2, 7), ["hier", "kmeans", "pam"], ["internal", "stability"]),
        "clValid(x, 2:6, c('hier', 'kmeans', 'pam'), c('internal', 'stability'))",
        {"answer@measures": lambda ours: np.asarray(ours.measures)},
        judge="4.5",
        setup="library(clValid)",
    ),
    Job(
        "vegdist, bray",
        (5_000, 50),
        lambda s: r.vegan.vegdist(s.x),
        "vegan::vegdist(x)",
        peer=("SciPy", lambda s: pdist(s.x, "braycurtis")),
        judge="4.5",
        data=counts,
    ),
    Job(
        "proxy.dist, cosine",
        (5_000, 50),
        lambda s: r.proxy.dist(s.x, "cosine"),
        "proxy::dist(x, 'cosine')",
        peer=("SciPy", lambda s: pdist(s.x, "cosine")),
        judge="4.5",
    ),
    Job(
        "readRDS, list columns",
        (50_000, 3),
        lambda s: r.readRDS(s.folder / "lists.rds"),
        "readRDS(file.path(folder, 'lists.rds'))",
        {"unlist(answer$values)": lambda ours: np.hstack(ours["values"].tolist())},
        setup="""table <- data.frame(groups)
            table$values <- lapply(seq_along(groups), function(i) x[i, seq_len(1 + i %% 3)])
            table$tags <- lapply(groups, function(group) letters[group + 0:1])
            saveRDS(table, file.path(folder, 'lists.rds'))""",
    ),
    Job(
        "readRDS, eclust with its plot",
        (50, 4),
        lambda s: r.readRDS(s.folder / "eclust.rds"),
        "readRDS(file.path(folder, 'eclust.rds'))",
        ("cluster", "centers"),
        judge="4.5",
        setup="""pdf(NULL); colnames(x) <- letters[1:4]
            saveRDS(factoextra::eclust(x, 'kmeans', k = 3), file.path(folder, 'eclust.rds'))""",
    ),
    Job(
        "pheatmap, drawn to a PNG",
        (2_000, 50),
        _drawn_heat_map,
        """{png(file.path(folder, 'r.png'), 1000, 800)
            fit <- pheatmap::pheatmap(x, scale = 'row', cutree_rows = 4); dev.off(); fit}""",
        {
            "answer$tree_row$order": lambda ours: ours.tree_row.order,
            "answer$tree_col$height": lambda ours: ours.tree_col.height,
        },
        judge="4.5",
        setup="library(pheatmap); dimnames(x) <- lapply(dim(x), seq_len)",
    ),
]

_TENTHS = [replace(job, shape=(job.shape[0] // 10, job.shape[1])) for job in JOBS]
# The rest were made for measurements that never coincide.
_ON_RATINGS = [replace(job, data=ratings) for job in JOBS[:9]]
_ON_ONE_POINT = [replace(job, shape=(6_000, 2), data=identical_points) for job in JOBS[1:3]]

TABLES = {
    "gaussian": JOBS,
    "tenth": _TENTHS,
    "ratings": _ON_RATINGS,
    "identical": _ON_ONE_POINT,
    "packages": PACKAGE_JOBS,
}

#: The hardest comparisons: a job, the rival, and how many times faster we aim to be.
TARGETS = [
    (JOBS[1], "fastcluster", 2),
    (_ON_RATINGS[1], "fastcluster", 2),
    (_TENTHS[1], "fastcluster", 1),
    (JOBS[3], "R", 5),
    (_ON_RATINGS[3], "R", 5),
    (_TENTHS[12], "R", 2),
]
