import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.cluster.test_agnes import SMALL
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

METRICS = ("euclidean", "manhattan", "SqEuclidean")
START = np.array([[1, 0], [1, 0], [1, 0], [0, 1], [0, 1], [0.5, 0.5]])
NOISE = inputs.blobs(10, 10, groups=1)

cases = Cases(__name__)


def add(id, x, k, printed=False, ignore=(), **options):
    arguments = "".join(f", {name.replace('_', '.')} = {name}" for name in options)
    code = f"fanny(x, k{arguments})"
    cases.add(id, code, r.fanny, printed=printed, ignore=ignore, x=x, k=k, **options)


for metric in METRICS:
    add(f"linnerud/{metric}", inputs.LINNERUD, 3, metric=metric, stand=True, keep_diss=False)
    add(f"missing/{metric}", inputs.WITH_NA, 2, metric=metric, memb_exp=1.3)
add("tic", inputs.TIC_DIST, 3, True, memb_exp=1.5)
add("usarrests", inputs.USARRESTS, 4, True, keep_diss=False, keep_data=False)
add("ratings", inputs.RATINGS, 4)
add("duplicates", inputs.DUPLICATES, 3)
add("unused_cluster", NOISE, 4, True, memb_exp=3)
add("one_cluster", SMALL, 1, True)
add("unnamed_frame", SMALL.reset_index(drop=True), 2, True, ["silinfo$widths@dimnames"])
add("cluster_only", SMALL, 2, True, cluster_only=True)
add("cluster_only/kept", SMALL, 2, cluster_only=True, keep_diss=True, keep_data=True)
add("dist/kept", r.dist(SMALL), 2, keep_diss=True)
add("start", SMALL, 2, iniMem_p=START + 1e-9)
add("tol", SMALL, 2, True, tol=1e-3)
for maxit in (0, 2):
    add(f"maxit/{maxit}", SMALL, 2, True, maxit=maxit)
for level in (1, 2, 3):
    add(f"trace/{level}", inputs.RATINGS[:12], 2, tol=1e-2, trace_lev=level, cluster_only=True)
    add(f"trace/{level}/unfinished", SMALL, 2, maxit=2, trace_lev=level, cluster_only=True)
add("refused/k", SMALL, 3)
add("refused/one_cluster", SMALL, 1, memb_exp=1.2)
add("refused/exponent", SMALL, 2, memb_exp=0.5)
add("refused/maxit", SMALL, 2, maxit=-1)
add("refused/tol", SMALL, 2, tol=np.nan)
add("refused/metric", SMALL, 2, metric="gower")
add("refused/infinite", SMALL.fillna(np.inf), 2)
for name, start in {"shape": START.T, "sums": START + 1e-8, "sign": 2 * START - 0.5}.items():
    add(f"refused/start_{name}", SMALL, 2, iniMem_p=start)
for name, (x, k) in {"small": (SMALL, 2), "one": (SMALL, 1), "noise": (NOISE, 4)}.items():
    cases.add_printed(
        f"summary/{name}", "summary(fanny(x, k))", lambda x, k: r.summary(r.fanny(x, k)), x=x, k=k
    )
cases.add("silhouette", "silhouette(fanny(x, 2))", lambda x: r.silhouette(r.fanny(x, 2)), x=SMALL)
cases.add(
    "str", "str(short_call(fanny(x, 2)))", lambda x: r.str(r.fanny(x, 2)), value=False, x=SMALL
)
cases.add(
    "summary/digits",
    "print(summary(fanny(x, 2)), digits = 3)",
    lambda x: r.print(r.summary(r.fanny(x, 2)), digits=3),
    value=False,
    x=SMALL,
)
cases.mark_c_library("*", tolerance=1e-6, counts=["convergence"])
test_recorded = cases.as_test()


# Where the search breaks down R returns zeros, and for one crisp cluster its silinfo is zeros.
WITHOUT_GARBAGE = """
fit <- function() fanny(x, k, memb.exp = memb_exp, metric = metric, stand = stand)
if (!any(suppressWarnings(fit())$membership > 0)) stop("the memberships are undefined")
result <- fit()
if (result$k.crisp == 1) result$silinfo <- NULL
result
"""


@live(
    50,
    x=strategies.matrices(rows=(10, 30), columns=(3, 5), missing=True),
    k=st.integers(1, 4),
    memb_exp=st.sampled_from([2, 1.2, 1.5, 3]),
    metric=st.sampled_from(METRICS),
    stand=st.booleans(),
)
def test_live(**arguments):
    assert_matches_r(WITHOUT_GARBAGE, r.fanny, printed=True, **arguments)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r.fanny(SMALL, 2, memb_exp=1), "it is 1"),
        (lambda: r.fanny(SMALL, np.nan), "'k' must be a finite number"),
        (lambda: r.fanny(np.zeros((6, 2)), 2), "has no spread"),
        (lambda: r.fanny(SMALL, 2, iniMem_p=[[1, 0]] * 6), "a cluster is empty"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
