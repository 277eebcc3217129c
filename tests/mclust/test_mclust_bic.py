import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.mclust import emControl, mclustBIC, priorControl
from rcompat.mclust._partitions import agglomerate
from tests.harness import Cases, Input, assert_matches_r, inputs, live, strategies
from tests.mclust.samples import (
    FAITHFUL,
    MERGE_ATTRIBUTES,
    MULTIVARIATE,
    TOLERANCE,
    in_mclust,
    overlapping,
)

# In a group with no more rows than columns, the axes of these two are rounding noise.
SAFE_IN_SMALL_GROUPS = [name for name in MULTIVARIATE if name not in ("EEV", "VEV")]
EQUAL_PRO_WORKS = ["EII", "VII", "EEI", "VEI", "EVI", "EEE", "EEV", "VEV", "VVV"]
THREE, ONE = overlapping(60, 3), overlapping(50, 1).ravel()
EVERY_SEVENTH = "noise = seq_len(NROW(x)) %% 7 == 1"

cases = Cases(__name__)


def add(id, arguments, python, **given):
    code = in_mclust(f"mclustBIC(x{arguments})")
    cases.add(id, code, python, tolerance=TOLERANCE, ignore=MERGE_ATTRIBUTES, **given)


def with_options(**options):
    return lambda x: mclustBIC(x, **options)


def with_noise(subset=None, **options):
    def python(x):
        start = {"noise": np.arange(len(x)) % 7 == 0, "subset": subset}
        return mclustBIC(x, initialization=start, **options)

    return python


for name, x in {
    "iris": inputs.IRIS,
    "faithful": FAITHFUL,
    "waiting": Input("faithful$waiting", lambda: r.data("faithful")["waiting"]),
    "wide": overlapping(8, 12),
    "three_rows": THREE[:3, :2],
    "few_values": np.array([1, 1, 1, 1, 1, 2, 3, 3, 3, 9.0]),
    "two_values": np.arange(30) % 2.0,
}.items():
    add(f"default/{name}", "", with_options(), x=x, printed=True)
for name, x in {
    "arrests": inputs.USARRESTS,
    "duplicates": np.repeat(THREE[:20], [1, 3] * 10, axis=0),
    "constant_column": np.column_stack([THREE[:, :2], np.ones(60)]),
    "redundant_column": np.column_stack([THREE[:, :2], THREE[:, :2].sum(axis=1)]),
    "tiny_units": THREE * 1e-4,
}.items():
    add(
        f"failing_cells/{name}",
        ", c(1, 2, 5, 8), models",
        lambda x, models: mclustBIC(x, [1, 2, 5, 8], models),
        x=x,
        models=SAFE_IN_SMALL_GROUPS,
    )
for seed in range(1, 7):
    # The last group has as many rows as columns, so rounding decides whether VEE can start.
    add(
        f"singular_group/{seed}",
        ", 2, 'VEE', control = emControl(itmax = 1)",
        with_options(G=2, modelNames="VEE", control=emControl(itmax=1)),
        x=inputs.blobs(36, 6, groups=1, seed=seed) + 30 * (np.arange(36) >= 30)[:, None],
    )

OPTIONS = {
    "prior": ("prior = priorControl()", with_options(G=[1, 3], prior=priorControl())),
    "prior_without_mean": (
        "prior = priorControl(shrinkage = 0)",
        with_options(G=[1, 3], prior=priorControl(shrinkage=0)),
    ),
    "noise": (f"initialization = list({EVERY_SEVENTH})", with_noise(G=[0, 2, 3])),
    "noise_density": (
        f"initialization = list({EVERY_SEVENTH}), Vinv = 0.001",
        with_noise(G=[0, 2, 3], Vinv=0.001),
    ),
    "noise_prior_subset": (
        f"prior = priorControl(), initialization = list({EVERY_SEVENTH}, subset = 48:2)",
        with_noise(range(48, 1, -1), G=[1, 3], prior=priorControl()),
    ),
    "subset": (
        "initialization = list(subset = 48:2)",
        with_options(G=[1, 3], initialization={"subset": range(48, 1, -1)}),
    ),
    "loose": ("control = emControl(tol = 0.01)", with_options(G=[1, 3], control={"tol": 0.01})),
    "eps": ("control = emControl(eps = 0.2)", with_options(G=[1, 3], control=emControl(0.2))),
    "iterations": (
        "control = emControl(itmax = 1), warn = TRUE",
        with_options(G=[1, 3], control=emControl(itmax=1), warn=True),
    ),
    "passes": (
        "control = emControl(itmax = c(50, 1)), warn = TRUE",
        with_options(G=[1, 3], control=emControl(itmax=(50, 1)), warn=True),
    ),
}
for name, (arguments, python) in OPTIONS.items():
    counts = "c(0, 2, 3)" if name in ("noise", "noise_density") else "c(1, 3)"
    add(f"{name}/three", f", {counts}, {arguments}", python, x=THREE)
    add(f"{name}/one", f", {counts}, {arguments}", python, x=ONE)
add(
    "equal_proportions",
    ", 2:3, models, control = emControl(equalPro = TRUE)",
    lambda x, models: mclustBIC(x, [2, 3], models, control=emControl(equalPro=True)),
    x=THREE,
    models=EQUAL_PRO_WORKS,
)
add(
    "own_prior",
    ", 1:2, prior = priorControl(shrinkage = 2, mean = c(1, 2, 3), scale = s)",
    lambda x, s: mclustBIC(x, [1, 2], prior=priorControl(shrinkage=2, mean=[1, 2, 3], scale=s)),
    x=THREE,
    s=np.eye(3) + 0.25,
)
add(
    "failures/three",
    ", c(2, 25), 'VVI', warn = TRUE",
    with_options(G=[2, 25], modelNames="VVI", warn=True),
    x=THREE,
    printed=True,
)
add(
    "failures/one",
    ", warn = TRUE",
    with_options(warn=True),
    x=np.array([1, 1, 1, 1, 1, 2, 3, 3, 3, 9.0]),
)
add(
    "unsorted_G",
    ", c(3, 2, 3, 99), 'EII'",
    with_options(G=[3, 2, 3, 99], modelNames="EII"),
    x=THREE,
)
add(
    "single_names",
    ", 1:2, c('XXX', 'XII')",
    with_options(G=[1, 2], modelNames=["XXX", "XII"]),
    x=THREE,
)
add(
    "reused",
    ", 2:3, c('EII', 'VVV'), x = mclustBIC(x, 1:2, c('EEE', 'EII'), priorControl())",
    lambda x: mclustBIC(
        x, [2, 3], ["EII", "VVV"], x=mclustBIC(x, [1, 2], ["EEE", "EII"], priorControl())
    ),
    x=THREE,
)
add(
    "given_merges",
    ", 3, initialization = list(hcPairs = hc(x, 'EII'))",
    lambda x: mclustBIC(x, 3, initialization={"hcPairs": agglomerate(x, ward=True)}),
    x=THREE,
)

# On unscaled data the published criterion and R's give different trees.
cases.add(
    "merges",
    in_mclust("hc(5 * matrix(rnorm(300), 100), use = 'VARS')[, ]"),
    lambda: agglomerate(5 * r.rnorm(300).reshape(3, 100).T.copy(), ward=False).astype(float),
)
for name, (arguments, options) in {
    "values": ("", {}),
    "part": (", G = 2, modelNames = c('EEE', 'VII')", {"G": 2, "modelNames": ["EEE", "VII"]}),
    "with_data": (", x", {"data": THREE}),
}.items():
    cases.add_printed(
        f"summary/{name}",
        in_mclust(f"summary(mclustBIC(x, 2:3){arguments})"),
        lambda x, options=options: r.summary(mclustBIC(x, [2, 3]), **options),
        x=THREE,
    )
test_recorded = cases.as_test()


@live(
    14,
    n=st.integers(25, 90),
    d=st.integers(1, 4),
    seed=strategies.seeds,
    repeated=st.booleans(),
    G=st.lists(st.integers(1, 9), min_size=2, max_size=3),
)
def test_live(n, d, seed, repeated, G):
    x = overlapping(n, d, seed)
    x = np.concatenate([x, x[::4]]) if repeated else x
    assert_matches_r(
        in_mclust("mclustBIC(x, G, models)"),
        lambda x, G, models: mclustBIC(x, G, models),
        x=x,
        G=G,
        models=SAFE_IN_SMALL_GROUPS if d > 1 else None,
        tolerance=TOLERANCE,
        ignore=MERGE_ATTRIBUTES,
    )


@live(20, x=strategies.matrices(rows=(12, 60), columns=(1, 1), kinds=("ratings", "tenths")))
def test_live_on_tied_values(x):
    assert_matches_r(in_mclust("mclustBIC(x)"), lambda x: mclustBIC(x), x=x, tolerance=TOLERANCE)


def test_threads_change_nothing(monkeypatch):
    x, tables = overlapping(900, 5), []
    for threads in "13":
        monkeypatch.setenv("RCOMPAT_NUM_THREADS", threads)
        tables.append(np.asarray(mclustBIC(x, [2, 3])))
    assert np.array_equal(*tables)


def test_the_table_reads_like_a_frame():
    bic = mclustBIC(THREE, [2, 3], ["EII", "VVV"])
    assert (
        bic.loc[3, "VVV"] == bic["VVV"][3] == np.asarray(bic)[1, 1] == r.as_matrix(bic).iloc[1, 1]
    )
    assert r.attr(bic, "n") == bic["n"] == 60


def test_says_where_it_departs_from_r():
    with pytest.warns(r.RWarning, match="VVI, VEE, EVE, VVE, EVV differs from R's"):
        bic = mclustBIC(THREE, 3, control=emControl(equalPro=True))
    # The groups are of equal size, so the constraint costs little and saves two parameters.
    assert np.allclose(bic, np.asarray(mclustBIC(THREE, 3)) + 2 * np.log(60), rtol=1e-3)
    with pytest.warns(r.RWarning, match="'dof' has no effect"):
        mclustBIC(THREE, 1, prior=priorControl(dof=9))
