import pickle
from unittest import mock

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume
from hypothesis import strategies as st

import rcompat as r
from rcompat import kernlab
from rcompat._algorithms.eigen import leading_eigenpairs
from rcompat.kernlab import specc
from tests.harness import Cases, assert_matches_r, inputs, live, strategies
from tests.kernlab.test_kernels import KERNELS

X = inputs.blobs(30, 2)
NAMED = pd.DataFrame(X, index=[f"row{i}" for i in range(30)], columns=["u", "v"])
SIGMA = {"sigma": 0.5}
# The kernel is a function in R, so it is compared through its parameters. R draws before some
# of its checks, so after an error the stream is not compared.
SLOTS = """
fit <- withCallingHandlers({call}, error = function(e) set.seed(1))
kernel <- if (is.character(fit@kernelf)) fit@kernelf else unname(c(0, unlist(fit@kernelf@kpar)))
list(cluster = setNames(fit@.Data, names(fit)), centers = kernlab::centers(fit),
     size = kernlab::size(fit), withinss = kernlab::withinss(fit), kernel = kernel,
     shown = capture.output(fit))"""


def slots(x, affinities=False, **options):
    try:
        fit = specc(kernlab.as_kernelMatrix(x) if affinities else x, **options)
    except r.RError:
        r.set_seed(1)
        raise
    kernel = kernlab.kernelf(fit)
    return {
        "cluster": fit[".Data"],
        "centers": kernlab.centers(fit),
        "size": kernlab.size(fit),
        "withinss": kernlab.withinss(fit),
        "kernel": kernel if isinstance(kernel, str) else [0.0, *kernlab.kpar(kernel).values()],
        "shown": str(fit).split("\n"),
    }


def r_code(options):
    x = "kernlab::as.kernelMatrix(x)" if "affinities" in options else "as.matrix(x)"
    named = [
        f"{name.replace('_', '.')} = {name}" for name in options if name not in ("x", "affinities")
    ]
    return SLOTS.format(call=f"kernlab::specc({', '.join([x, *named])})")


cases = Cases(__name__)


def add(id, **options):
    options = {"x": X, "centers": 3} | options
    cases.add(id, r_code(options), slots, **options)


for name, x in {
    "iris": inputs.IRIS,
    "ruspini": r.data("ruspini").to_numpy(float),
    "named": NAMED,
    "ratings": inputs.ratings(30, 4),
}.items():
    for label, kpar in {"automatic": "automatic", "local": "loc", "sigma": SIGMA}.items():
        add(f"{name}/{label}", x=x, kpar=kpar)
for name, kpar in KERNELS.items():
    add(f"kernel/{name}", x=np.abs(X), kernel=name, kpar=kpar, centers=2)
add("kernel/unused_when_automatic", kernel="polydot")
add("kernel/by_name", kernel="laplacedot", kpar=SIGMA)
for seed, sigma in [(69, 4), (161, 4)]:  # far from 0, where rounding spoils the symmetry
    add(f"by_magnitude/{seed}", x=inputs.blobs(40, 2, seed=seed) + 30, kpar={"sigma": sigma})
add("mod_sample", mod_sample=0.4)
add("iterations", x=inputs.ratings(40, 4), centers=5, kpar=SIGMA, iterations=1)
add("given_centres", centers=np.eye(3), kpar=SIGMA)
add("one_column", x=X[:, :1], kpar="local")
add("missing", x=NAMED.mask(NAMED > 3.5), centers=2)
add("nystrom/sigma", nystrom_red=True, kpar={"sigma": 0.1})
add("nystrom/automatic", x=inputs.blobs(90, 2), nystrom_red=True, nystrom_sample=30.5)
AFFINITY = 1 / (1 + r.as_matrix(r.dist(NAMED)))
add("affinities/square", x=AFFINITY.to_numpy(), affinities=True)
add("affinities/tall", x=AFFINITY.to_numpy()[:, :9], affinities=True)
add("affinities/wide", x=AFFINITY.to_numpy()[:9], affinities=True)
for name, options in {
    "one_centre": {"centers": 1},
    "more_than_rows": {"centers": 31},
    "more_than_sampled": {"centers": 25},
    "vector_of_centres": {"centers": [1, 2]},
    "one_column": {"x": X[:, :1]},
    "evenly_spaced": {"x": np.eye(8)},
    "kpar": {"kpar": "z"},
    "kpar_number": {"kpar": 2},
    "kernel": {"kernel": "rbf", "kpar": SIGMA},
    "too_narrow": {"kpar": {"sigma": 1e6}},
    "triplicate": {"x": inputs.DUPLICATES, "kpar": "local"},
    "too_few_for_local": {"x": X[:4], "kpar": "local"},
    "local_nystrom": {"kpar": "local", "nystrom_red": True},
    "mod_sample": {"mod_sample": 2},
    "iterations": {"iterations": 0},
}.items():
    add(f"refused/{name}", **options)
FIT = "kernlab::specc(as.matrix(x), 3)"
cases.add("str", f"str({FIT})", lambda x: r.str(specc(x, 3)), x=NAMED, value=False)
cases.add(
    "str/local",
    "str(kernlab::specc(x, 3, kpar = 'local'))",
    lambda x: r.str(specc(x, 3, kpar="local")),
    x=X,
    value=False,
)
cases.add_printed("summary", f"summary({FIT})", lambda x: r.summary(specc(x, 3)), x=X)
cases.add(
    "silhouette",
    f"silhouette({FIT}, dist(x))",
    lambda x: r.silhouette(specc(x, 3), r.dist(x)),
    x=X,
)
cases.add_printed(
    "table",
    f"table({FIT}, rep(1:3, 10))",
    lambda x: r.table(specc(x, 3), [1, 2, 3] * 10),
    x=X,
)
cases.mark_c_library("*")
test_recorded = cases.as_test()


def promised_eigenpairs(matrix, k, by_magnitude):
    """The known limit: where R takes its asymmetric solver, we cannot break ties as it does."""
    magnitudes = np.sort(np.abs(np.linalg.eigvalsh(matrix)))
    assume(not by_magnitude or np.diff(magnitudes[-k - 1 :]).min() > 1e-10)
    return leading_eigenpairs(matrix, k, by_magnitude)


@live(
    60,
    x=strategies.matrices((12, 50), (2, 4), ["ratings", "tenths", "duplicated", "normal"]),
    gap=st.sampled_from([0, 5, 40]),
    centers=st.integers(2, 4),
    kpar=st.sampled_from(["automatic", "automatic", "local", SIGMA]),
)
def test_live(x, gap, **options):
    options["x"] = x + gap * (np.arange(len(x)) % options["centers"])[:, None]
    with mock.patch("rcompat.kernlab._embedding.leading_eigenpairs", promised_eigenpairs):
        assert_matches_r(r_code(options), slots, **options)


@live(15, seed=strategies.seeds, n=st.integers(40, 90), sigma=st.sampled_from([0.05, 0.2]))
def test_live_nystrom(seed, n, sigma):
    x = inputs.blobs(n, 3, seed=seed)
    options = {"x": x, "centers": 3, "kpar": {"sigma": sigma}, "nystrom_red": True}
    assert_matches_r(r_code(options), slots, **options)


@pytest.mark.live
def test_cross_check():
    assert r.cross_check(specc, X, 3).identical
    assert r.cross_check(specc, r.as_matrix(NAMED), 3, kpar="local").identical
    assert r.cross_check(specc, X, centers=2, kernel="laplacedot", kpar=SIGMA).identical


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"x": NAMED.mask(NAMED > 3.5), "na_action": "na.fail"}, "in object: row 'row"),
        ({"x": np.where(X > 3, np.inf, X)}, "is infinite"),
        ({"x": np.ones((9, 2))}, "1 distinct row"),
        ({"x": kernlab.as_kernelMatrix(np.tri(4))}, "not symmetric: row 1, column 2"),
        ({"x": X * 1e200}, "rescale"),
        ({"x": r.data("iris")}, "'Species' is a factor"),
        ({"kpar": {"width": 2}}, "unused argument.*'width'"),
        ({"kpar": {"sigma": np.nan}}, "sum to nan"),
        ({"kpar": SIGMA, "nystrom_red": True, "nystrom_sample": 30}, "at most 28"),
    ],
)
def test_bad_input(options, cause):
    with pytest.raises(r.RError, match=cause):
        specc(**{"x": X, "centers": 3} | options)


def test_every_way_to_give_a_kernel_agrees():
    def labels(kernel, kpar):
        return specc(X, 3, kernel, kpar, rng=r.Rng(1)).cluster.tolist()

    expected = cases.recorded("kernel/by_name")["value"]["list"]["cluster"]["integer"]
    assert labels(kernlab.laplacedot, SIGMA) == expected
    assert labels(kernlab.laplacedot(0.5), {}) == expected
    assert labels(lambda a, b: np.exp(-0.5 * np.linalg.norm(a - b)), {}) == expected


def test_pickles_and_plots():
    fit = specc(NAMED, 3, rng=r.Rng(1))
    assert str(pickle.loads(pickle.dumps(fit))) == str(fit)
    assert [len(points.get_offsets()) for points in r.plot(fit).collections] == fit.size.tolist()
