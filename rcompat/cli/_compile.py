"""`rcompat compile`: fill the cache by making small calls that between them reach every kernel.

A new kernel needs a line in `_calls`; `tests/cli/test_compile.py` names any that lack one.
"""

import contextlib
import io
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np

import rcompat as r
from rcompat._algorithms.eigen import by_inverse_iteration
from rcompat._core.progress import Progress
from rcompat._kernels.jit import cache, is_jit_disabled, notice, running


def compile_all() -> Path:
    """Compile whatever is not yet in the cache, and return the folder that is written to."""
    if is_jit_disabled():
        raise ValueError("nothing can be compiled while NUMBA_DISABLE_JIT is set")
    folder = cache.writable_folder()
    notice.withhold()
    with (
        running("compiled"),
        warnings.catch_warnings(action="ignore"),
        contextlib.redirect_stdout(io.StringIO()),
    ):
        calls = _calls()
        with Progress("compiling", len(calls)) as bar:
            for call in calls:
                r.set_seed(1)
                call()
                bar.advance()
    return folder


def _calls() -> list[Callable[[], object]]:
    table = r.data("iris").iloc[:, :4]
    x, groups = table.to_numpy(), np.repeat([1, 2, 3], 50)
    gappy = np.where(np.arange(x.size).reshape(x.shape) % 37 == 0, np.nan, x)
    d, weights = r.dist(x), np.arange(1.0, 301)
    tree = r.hclust(d)
    return [
        lambda: (r.scale(x), r.rowSums(x), r.colSums(x), r.sum(x), r.mean(x), r.mean(groups)),
        lambda: (r.mean(x[:, 0], trim=0.1), r.round(x, 1), r.summary(table), d**0.3),
        lambda: (r.runif(2), r.rnorm(2), r.sample(9), r.sample(9, replace=True)),
        lambda: (r.sample(10**8, 2), r.sample(300, 2, prob=weights)),
        lambda: [r.sample(n, 2, True, weights[:n]) for n in (9, 300)],
        lambda: r.read_csv(io.StringIO("a\n1.5\n")),
        lambda: [r.cor(x, method=method) for method in ("pearson", "spearman", "kendall")],
        lambda: [r.cor(gappy, use="pairwise", method=m) for m in ("pearson", "spearman")],
        lambda: (r.dist(gappy), r.dist(x, "minkowski", p=3), r.as_matrix(d), r.cophenetic(tree)),
        lambda: [r.kmeans(x, 3, nstart=2, algorithm=name) for name in ("Hartigan", "MacQueen")],
        lambda: (r.cmdscale(d), r.summary(r.prcomp(x)), r.summary(r.table(groups, groups))),
        lambda: (r.daisy(table, "gower", type={"logratio": [1]}), r.daisy(gappy)),
        lambda: [r.pam(x, 3, pamonce=variant) for variant in range(7)],
        lambda: (r.clara(x, 3), r.agnes(x), r.diana(x), r.fanny(x, 3), r.mona(x > x.mean(0))),
        lambda: (r.silhouette(groups, d), r.silhouette(groups, dmatrix=r.as_matrix(d))),
        lambda: r.clusGap(x, r.kmeans, 2, B=2, verbose=False),
        lambda: (r.dunn(d, groups), r.dunn(clusters=groups, Data=x), r.connectivity(d, groups)),
        lambda: r.factoextra.fviz_nbclust(x, r.kmeans, "wss", k_max=2),
        lambda: r.clValid(table, 2),
        lambda: r.fpc.clusterboot(x, 1, clustermethod=r.fpc.kmeansCBI, k=2),
        lambda: r.fpc.cluster_stats(d, groups, G2=True),
        lambda: (r.fpc.calinhara(x, groups), r.fpc.dbscan(x, 0.5)),
        lambda: (r.dbscan.dbscan(x, 0.5), r.dbscan.dbscan(r.dbscan.frNN(x, 0.5), weights=groups)),
        lambda: (r.dbscan.optics(x), r.dbscan.hdbscan(x, 5), r.dbscan.lof(x), r.dbscan.sNN(x, 5)),
        lambda: (r.dbscan.dbscan(d, 0.5), r.dbscan.pointdensity(x, 0.5)),
        lambda: r.mclust.Mclust(x, 2, verbose=False),
        lambda: r.nbclust.NbClust(x, max_nc=4, method="ward.D2", index="alllong"),
        lambda: r.clv.cls_scatt_data(x, groups),
        lambda: [r.e1071.cmeans(x, 3, dist=name) for name in ("euclidean", "manhattan")],
        lambda: r.e1071.cmeans(x, 3, method="ufcl"),
        lambda: (r.flexclust.kcca(x, 3), r.kmed.fastkmed(d, 3)),
        lambda: (r.kernlab.specc(x, 3), r.kernlab.kernelMatrix(r.kernlab.tanhdot(), x)),
        lambda: by_inverse_iteration(np.ones(3), np.ones(2)),  # which no small call is sure to need
        lambda: (r.vegan.vegdist(x), r.vegan.vegdist(x, "horn"), r.vegan.decostand(x, "log")),
        lambda: [r.proxy.simil(x, method=name) for name in ("cosine", "eJaccard")],
        lambda: r.verify(tree, r.hclust(r.dist(x[::-1])), data=x),
        lambda: r.class_.lvqtest(r.class_.lvq1(x, groups, r.class_.lvqinit(x, groups)), x),
        lambda: r.textbook.clarans(x, 2),
        lambda: (r.textbook.elkan_kmeans(x, 3), r.textbook.within_group_linkage(d)),
    ]
