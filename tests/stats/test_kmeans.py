import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

ALGORITHMS = ("Hartigan-Wong", "Lloyd", "Forgy", "MacQueen")
CALL = "set.seed(seed); kmeans(x, centers, iter_max, nstart, algorithm, trace)"
DATA = {
    "tic": inputs.TIC,
    "usarrests": inputs.USARRESTS,
    "linnerud": inputs.LINNERUD,
    "ratings": inputs.ratings(60, 3),
    "duplicates": inputs.DUPLICATES,
    "vector": pd.Series({"a": 1, "b": 2, "c": 2, "d": 9, "e": 4}),
}
OFFSET = 1e15 + inputs.ratings(40, 3, seed=5)  # rounding makes points move to and fro

cases = Cases(__name__)


def kmeans(seed, **arguments):
    r.set_seed(seed)
    return r.kmeans(**arguments)


def arguments(x, centers, **options):
    defaults = {"seed": 1, "iter_max": 10, "nstart": 1, "algorithm": "H", "trace": 0}
    return {"x": x, "centers": centers} | defaults | options


def add(id, x, centers, **options):
    cases.add(id, CALL, kmeans, **arguments(x, centers, **options))


for algorithm in ALGORITHMS:
    for name, x in DATA.items():
        for nstart in (1, 25):
            add(f"{name}/{algorithm}/{nstart}", x, 3, algorithm=algorithm, nstart=nstart)
    add(f"one_cluster/{algorithm}", inputs.RATINGS, 1, algorithm=algorithm)
    add(f"given/{algorithm}", inputs.RATINGS, inputs.RATINGS[:4], algorithm=algorithm, nstart=5)
    add(f"unfinished/{algorithm}", DATA["ratings"], 7, algorithm=algorithm, iter_max=1, nstart=2)
    add(f"empty/{algorithm}", [1, 2, 3], [1, 100], algorithm=algorithm)
    add(f"all_alone/{algorithm}", [1, 2, 3], 3, algorithm=algorithm)
    add(f"large/{algorithm}", inputs.blobs(5000, 4), 6, algorithm=algorithm, nstart=3, iter_max=30)
for seed in range(12):
    add(f"ties/{seed}", inputs.ratings(40, 2, seed), 2 + seed % 7, seed=seed)
    add(f"offset/{seed}", OFFSET, 4 + seed % 5, seed=seed)
for level in (1, 2):
    add(f"trace/{level}", inputs.IRIS, 12, seed=3, trace=level, nstart=2)
add("step_limit/by_rounding", OFFSET, 3, seed=5, trace=1)
add("step_limit/by_size", inputs.blobs(20_000, 5, groups=1), 10, seed=5)
add("repeated_first_draw", inputs.DUPLICATES, 4)
add("fractional_k", inputs.RATINGS, 2.7, nstart=2.5)
add("failure_in_a_later_start", np.array([0, 1e-200, 1, 2, 3, 4]), 3, nstart=40)
for name, (x, centers, options) in {
    "too_few_distinct": (inputs.DUPLICATES, 5, {}),
    "too_few_rows": (inputs.TWO_ROWS, 3, {}),
    "too_few_rows_with_starts": (inputs.TWO_ROWS, 3, {"nstart": 2}),
    "zero": (inputs.RATINGS, 0, {}),
    "negative": (inputs.RATINGS, -1, {}),
    "nan": (inputs.RATINGS, np.nan, {}),
    "equal_centres": (inputs.DUPLICATES, inputs.DUPLICATES[:3], {}),
    "too_many_centres": (inputs.TWO_ROWS, inputs.DUPLICATES[-4:-1:2].repeat(2, 0).cumsum(0), {}),
    "narrow_centres": (inputs.RATINGS, inputs.TWO_ROWS, {}),
    "missing_centre": (inputs.TWO_ROWS, inputs.TWO_ROWS * [1, np.nan], {}),
    "missing": (inputs.WITH_NA, inputs.ratings(2, 4), {}),
    "no_iterations": (inputs.RATINGS, inputs.RATINGS[:2], {"iter_max": 0}),
    "algorithm": (inputs.RATINGS, 2, {"algorithm": "Elkan"}),
}.items():
    add(f"refused/{name}", x, centers, **options)
for method in ("centers", "classes"):
    cases.add(
        f"fitted/{method}",
        # Our rows keep the data's names, where R's take their cluster's.
        "y <- fitted(kmeans(x, 3), method); if (is.matrix(y)) rownames(y) <- rownames(x); y",
        lambda x, method: r.fitted(r.kmeans(x, 3), method),
        x=inputs.LINNERUD,
        method=method,
    )
# An exact tie between a cost and a gain is rare, so each tie rule needs many tables to meet one.
for algorithm in ALGORITHMS:
    cases.add(
        f"many_ties/{algorithm}",
        "c(replicate(200, kmeans(matrix(sample(5, 28, TRUE), 14), 4, algorithm = a)$cluster))",
        lambda a: np.concatenate(
            [
                r.kmeans(r.matrix(r.sample(5, 28, True), 14), 4, algorithm=a).cluster
                for _ in range(200)
            ]
        ),
        a=algorithm,
    )

test_recorded = cases.as_test()


@live(
    400,
    x=strategies.matrices(rows=(2, 150)),
    centers=st.integers(1, 9),
    seed=strategies.seeds,
    iter_max=st.sampled_from([1, 2, 10]),
    nstart=st.sampled_from([1, 1, 4]),
    algorithm=st.sampled_from(["Hartigan-Wong", *ALGORITHMS]),
)
def test_live(x, centers, seed, iter_max, nstart, algorithm):
    options = {"seed": seed, "iter_max": iter_max, "nstart": nstart, "algorithm": algorithm}
    assert_matches_r(CALL, kmeans, **arguments(x, centers, trace=2, **options))


@live(12, x=strategies.matrices(rows=(2000, 6000), columns=(2, 6)), centers=st.integers(2, 12))
def test_live_where_bounds_skip_most_points(x, centers):
    assert_matches_r(CALL, kmeans, **arguments(x, centers, nstart=2, iter_max=20))


def test_a_private_stream_leaves_the_shared_one_alone():
    r.set_seed(5)
    shared = r.kmeans(inputs.RATINGS, 3, nstart=4)
    r.set_seed(9)
    private = r.kmeans(inputs.RATINGS, 3, nstart=4, rng=r.Rng(5))
    assert np.array_equal(private.cluster, shared.cluster)
    assert r.runif(1) == r.runif(1, rng=r.Rng(9))


def test_warns_at_the_callers_line():
    with pytest.warns(r.RWarning, match="did not converge") as caught:
        r.kmeans(DATA["ratings"], 7, iter_max=1, nstart=2, rng=r.Rng(1))
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r.kmeans(r.data("iris"), 3), "'Species' is a factor"),
        (lambda: r.kmeans(r.data("votes.repub"), 3), "row 'Alabama', column 'X1856' is missing"),
        (lambda: r.kmeans(inputs.DUPLICATES, 5), "5 centres were asked of 4 distinct rows"),
        (lambda: r.kmeans(np.empty((0, 2)), 1), "empty"),
        (lambda: r.kmeans(inputs.RATINGS), "'centers' must be a number or a matrix"),
        (lambda: r.kmeans(inputs.RATINGS, 2, nstart=0), "'nstart' must be at least 1"),
        (lambda: r.kmeans(inputs.RATINGS * 1e200, 2), "need rescaling"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()


def test_a_run_is_the_same_when_it_pauses_every_few_rows(monkeypatch):
    x = inputs.blobs(200, 2, groups=2)
    whole = r.kmeans(x, 7, nstart=3, rng=r.Rng(1))
    monkeypatch.setattr("rcompat._algorithms.kmeans.PIECE_COST", 100)
    assert r.verify(whole, r.kmeans(x, 7, nstart=3, rng=r.Rng(1))).identical
