"""Ports with one known mistake each, and a count of what `verify` says about them.

`python -m tests.verification.planted FIRST COUNT [unknown]` prints the figures for those seeds.
"""

import itertools
import re
import sys
import warnings
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import pdist, squareform
from scipy.stats import zscore
from sklearn.cluster import AgglomerativeClustering, KMeans

import rcompat as r

IN_SCIPY = {"single": "single", "complete": "complete", "average": "average", "ward.D2": "ward"}
IN_SCIPY |= {"mcquitty": "weighted"}
TREE, ESTIMATOR, LABELS = FORMS = "tree", "estimator", "labels"
NUMBERING = "0-based|the same groups, numbered"


@dataclass
class Port:
    """Our result and theirs, and a pattern for the true cause."""

    ours: object
    theirs: object
    data: object
    truth: str
    #: Statements that are true of the two as well, but are not the cause.
    also_true: str = NUMBERING


class Draw:
    """The data and the choices of one case."""

    def __init__(self, seed, form):
        self.rng, self.form = np.random.default_rng(seed), form
        self.n = self.pick([10, 12, 15, 20, 30, 40, 50, 75, 100, 200])
        self.p, self.k = self.pick([3, 4, 5, 6, 8]), self.pick([2, 3, 4, 5])
        self.is_tied = self.pick([False, True])
        self.method = self.pick([m for m in IN_SCIPY if form != ESTIMATOR or m != "mcquitty"])

    def pick(self, options):
        return options[self.rng.integers(len(options))]

    def table(self, tied=False):
        if tied or self.is_tied:
            return self.rng.integers(1, 6, (self.n, self.p)).astype(float)
        centres = self.rng.uniform(-3, 3, (3, self.p))[self.rng.integers(3, size=self.n)]
        noise = self.rng.uniform(-1, 1, (3, self.n, self.p)).sum(axis=0)
        return (centres + noise) * self.rng.uniform(0.5, 4, self.p)

    def port(self, data, d, truth, *, x=None, metric="euclidean", other_d=None, method=None):
        """Ours clusters `d`. Theirs clusters `x` by the metric, or else `other_d`."""
        ours, method = r.hclust(d, self.method), IN_SCIPY[method or self.method]
        if self.form == ESTIMATOR:
            if other_d is not None:
                x, metric = squareform(other_d), "precomputed"
            theirs = AgglomerativeClustering(self.k, metric=metric, linkage=method).fit(x)
            return Port(ours, theirs, data, truth)
        theirs = linkage(pdist(x, metric) if other_d is None else other_d, method)
        if self.form == LABELS:
            theirs = fcluster(theirs, self.k, "maxclust")
        return Port(ours, theirs, data, truth)

    def avoid_ward(self):
        """scikit-learn's takes only Euclidean distances."""
        if self.form == ESTIMATOR and self.method == "ward.D2":
            self.method = "average"


def tie(c):
    x = c.table(tied=True)
    return c.port(x, r.dist(x), "a tie", x=x)


def method(c):
    x, other = c.table(), c.method
    c.method = c.pick([m for m in (*IN_SCIPY, "ward.D") if m != other])
    truth = f"another method: {c.method} against ([^;]* or )?{other}( or|;|$)"
    return c.port(x, r.dist(x), truth, x=x, method=other)


def metric(c):
    x = c.table()
    c.avoid_ward()
    names = {"manhattan": "cityblock", "maximum": "chebyshev"}
    other = c.pick([*names, "correlation", "cosine"])
    truth = f"another metric: euclidean against (.* or )?{other}"
    return c.port(x, r.dist(x), truth, x=x, metric=names.get(other, other))


def columns_scaled(c):
    x = c.table()
    ours, theirs = c.pick([(r.scale(x), x), (x, zscore(x, ddof=1)), (x, zscore(x))])
    return c.port(x, r.dist(ours), "the data were scaled", x=theirs)


def rows_scaled(c):
    x = c.table()
    return c.port(x, r.dist(x), "the rows were scaled", x=zscore(x, axis=1, ddof=c.pick([0, 1])))


def scaled_by_n(c):
    x = c.table()
    if c.form == TREE:
        return c.port(x, r.dist(r.scale(x)), "scaling by n", x=zscore(x))
    ours = r.kmeans(r.scale(x), c.k, 50, rng=r.Rng(1))
    return Port(ours, _lloyd(zscore(x), ours.centers), x, "scaling by n")


def squared(c):
    x = c.table()
    c.method = c.pick(["average", "mcquitty"]) if c.form == LABELS else c.method
    c.method = "average" if c.form == ESTIMATOR else c.method
    return c.port(x, r.dist(x), "squared distances", x=x, metric="sqeuclidean")


def centroid(c):
    x, name = c.table(), c.pick(["centroid", "median"])
    return Port(r.hclust(r.dist(x), name), linkage(x, name), x, "squared distances")


def square_as_data(c):
    x = c.table()
    square = squareform(pdist(x))
    return c.port(c.pick([x, square]), r.as_dist(square), "a square distance matrix", x=square)


def canberra(c):
    x = np.abs(c.table()) * (c.rng.random((c.n, c.p)) < 0.6)
    x[:, 0] += 1
    c.avoid_ward()
    return c.port(x, r.dist(x, "canberra"), "Canberra's 0/0", x=x, metric="canberra")


def missing(c):
    x = c.table()
    x[:, 1:][c.rng.random((c.n, c.p - 1)) < 0.15] = np.nan
    c.avoid_ward()
    filled = np.where(np.isnan(x), c.pick([0, np.nanmean(x, axis=0)]), x)
    differences = x[:, None] - x
    skipping = squareform(np.sqrt(np.nansum(differences * differences, axis=2)))
    other = c.pick([pdist(filled), skipping])
    return c.port(x, r.dist(x), "R's rule for missing", other_d=other)


def float32(c):
    x = c.table() / 7
    other = c.pick([pdist(x.astype(np.float32)), pdist(x).astype(np.float32).astype(float)])
    port = c.port(x, r.dist(x), "float32", other_d=other)
    port.also_true = "a tie" if c.is_tied else NUMBERING  # which the rounding broke
    return port


def logicals(c):
    x, flags = c.table(), c.rng.random((c.n, 3)) < 0.4
    c.avoid_ward()
    frame = pd.concat(
        [pd.DataFrame(x).add_prefix("x"), pd.DataFrame(flags).add_prefix("f")], axis=1
    )
    frame["kind"] = pd.Categorical(c.rng.integers(3, size=c.n))
    total = pdist(np.column_stack([x / np.ptp(x, axis=0), flags]), "cityblock")
    total += pdist(frame.kind.cat.codes.to_frame(), "hamming")
    return c.port(frame, r.daisy(frame), "logical columns", other_d=total / (c.p + 4))


def heat_map(c):
    x = c.table()
    ours = r.hclust(r.dist(x), c.method)
    return Port(
        ours, r.reorder(r.as_dendrogram(ours), x.mean(axis=1)), x, ".*a heat map's", "the same tree"
    )


def last_bits(c):
    c.n = max(c.n, 50)  # on fewer rows it seldom shows
    x = c.table(tied=True)
    other = r.dist(r.scale(x)[:, ::-1])  # the same sums, in another order
    ours, theirs = r.hclust(r.dist(r.scale(x)), c.method), r.hclust(other, c.method)
    return Port(ours, theirs, x, "a tie.*last bits", "a tie|the same tree")


def lloyd(c):
    x = c.table()
    start = x[c.rng.choice(c.n, c.k, replace=False)]
    ours, theirs = r.kmeans(x, start, 50), _lloyd(x, start)
    return Port(ours, theirs, x, "another algorithm", f"another local optimum|{NUMBERING}")


def other_start(c):
    x = c.table()
    ours = r.kmeans(x, c.k, 50, rng=r.Rng(1))
    theirs = KMeans(c.k, n_init=1, tol=0, random_state=0).fit(x)
    return Port(ours, theirs if c.form == ESTIMATOR else theirs.labels_, x, "another local optimum")


def _lloyd(x, start):
    return KMeans(len(start), init=np.asarray(start), n_init=1, tol=0).fit(x)


# Each mistake, in each form that can show it: scaling by n, say, moves no label.
EVERYWHERE = tie, method, metric, columns_scaled, rows_scaled, squared, square_as_data, canberra
PLANS = [
    *itertools.product((*EVERYWHERE, missing, logicals), FORMS),
    *((mistake, TREE) for mistake in (scaled_by_n, centroid, float32, heat_map, last_bits)),
    *((mistake, ESTIMATOR) for mistake in (scaled_by_n, lloyd, other_start)),
    (other_start, LABELS),
]


def column_dropped(c):
    x = c.table()
    return c.port(x, r.dist(x), "other data", x=x[:, 1:])


def value_changed(c):
    x = c.table()
    changed = x.copy()
    changed[c.rng.integers(c.n), 0] += 3
    return c.port(x, r.dist(x), "other data", x=changed)


def roots_taken(c):
    x = np.abs(c.table())
    return c.port(x, r.dist(x), "other data", x=np.sqrt(x))


#: Mistakes for which `verify` has no recipe, so that any cause which it asserts is false.
UNKNOWN = list(itertools.product((column_dropped, value_changed, roots_taken), FORMS))


def planted(seed, plans=PLANS):
    """The seed's mistake and form, and the first port drawn in which the mistake shows."""
    mistake, form = plans[seed % len(plans)]
    for attempt in range(10_000):
        try:
            port = mistake(Draw([seed, attempt], form))
        except ValueError:  # such as a constant row under correlation
            continue
        if _shows(port, mistake):
            return mistake.__name__, form, port
    raise AssertionError(f"{mistake.__name__} never shows in {form}")


def _shows(port, mistake):
    """Judged without `verify`: whether the two differ in more than how they are written."""
    ours, theirs = port.ours, port.theirs
    if mistake is heat_map:
        return not np.array_equal(ours.order, r.order_dendrogram(theirs))
    if isinstance(theirs, r.Hclust) or np.ndim(theirs) == 2:
        other = theirs if isinstance(theirs, r.Hclust) else r.from_linkage(theirs)
        return not np.allclose(r.cophenetic(ours), r.cophenetic(other), 1e-8, 1e-12)
    labels = getattr(theirs, "labels_", theirs)
    k = len(set(labels))
    own = r.cutree(ours, k) if isinstance(ours, r.Hclust) else ours.cluster
    return mistake is scaled_by_n or (k > 1 and len(set(zip(own, labels, strict=True))) > k)


def outcome(port, report):
    """The word "false" if it asserts anything untrue; else "asserted", "listed" or "silent"."""
    if any(not re.match(f"{port.truth}|{port.also_true}", cause) for cause in report.causes):
        return "false"
    if any(re.match(port.truth, cause) for cause in report.causes):
        return "asserted"
    return "listed" if any(re.match(port.truth, c) for c in report.candidates) else "silent"


def judged(seeds, plans=PLANS):
    """For each seed, with the data and without: the case and what became of it."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for seed in seeds:
            name, form, port = planted(seed, plans)
            for data in (port.data, None):
                report = r.verify(port.ours, port.theirs, data=data)
                yield seed, name, form, data is not None, outcome(port, report), report


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:3])
    plans, tally = UNKNOWN if "unknown" in sys.argv else PLANS, Counter()
    for *_, form, has_data, result, _ in judged(range(first, first + count), plans):
        tally.update([(has_data, form, result), (has_data, "all", result)])
    print(pd.Series(tally).unstack(fill_value=0).rename_axis(["data=", "theirs"]))
