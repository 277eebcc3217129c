import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, live, strategies

SAMPLERS = ("Rejection", "Rounding")
SAMPLE = "set.seed(seed, sample.kind = kind); sample.int(n, size, replace, prob)"


def sample_int(seed, kind, **arguments):
    r.set_seed(seed, sample_kind=kind)
    return r.sample_int(**arguments)


def seeded_uniforms(seed):
    r.set_seed(seed)
    return r.runif(700)


cases = Cases(__name__)
for seed in (0, -1, 123, 2.9, 2**31 - 1, -(2**31) + 1, 2**31, np.nan):
    cases.add(
        f"seed/{seed}", "suppressWarnings(set.seed(seed)); runif(700)", seeded_uniforms, seed=seed
    )
for name, (low, high) in {
    "scaled": (-3, 0.7),
    "recycled": ([0, 10], [11, 12, 13]),
    "no_width": ([1, 0], 1),
    "reversed": ([2, 0], 1),
    "infinite": (0, np.inf),
}.items():
    cases.add(f"runif/{name}", "runif(n, min, max)", r.runif, n=5, min=low, max=high)
for name, (mean, sd) in {
    "scaled": (10, 0.3),
    "recycled": ([0, 100], [1, 0, 2]),
    "negative_sd": (0, [-1, 1]),
    "infinite_mean": ([np.inf, 0], 1),
}.items():
    cases.add(f"rnorm/{name}", "rnorm(n, mean, sd)", r.rnorm, n=6, mean=mean, sd=sd)
for name, n in {"tails": 200_000, "none": 0, "vector": [5, 5, 5], "negative": -1}.items():
    cases.add(f"rnorm/{name}", "rnorm(n)", r.rnorm, n=n)
for kind in SAMPLERS:
    for name, (n, size, replace, prob) in {
        "permutation": (20, 20, False, None),
        "one": (1, 1, False, None),
        "replace": (7, 30, True, None),
        "two_words": (40_000, 10, False, None),
        "hashed": (10**7 + 1, 10, False, None),
        "huge": (4e15, 5, False, None),
        "weights": (6, 6, False, [1, 2, 1, 2, 1, 2]),
        "weights_replace": (5, 30, True, [1, 1, 0, 1, 3]),
        "below_alias": (200, 30, True, np.arange(200) % 3 + 1),
        "alias": (201, 30, True, np.arange(201) % 3 + 1),
        "too_many": (3, 4, False, None),
        "nothing": (0, 1, False, None),
        "negative_size": (3, -1, False, None),
        "short_weights": (3, 1, False, [1, 1]),
        "negative_weight": (2, 1, False, [1, -1]),
        "missing_weight": (2, 1, False, [1, np.nan]),
        "too_few_weights": (3, 2, False, [1, 0, 0]),
    }.items():
        given = {"n": n, "size": size, "replace": replace, "prob": prob}
        cases.add(f"sample_int/{kind}/{name}", SAMPLE, sample_int, seed=42, kind=kind, **given)
for name, x in {
    "count": 6,
    "below_one": 0.5,
    "numbers": [2.5, 7, 9],
    "words": ["a", "b", "c", "d"],
    "named": pd.Series({"a": 1.0, "b": 2.0, "c": 3.0}),
    "factor": pd.Categorical(["x", "y", "x", "z"]),
}.items():
    cases.add(f"sample/{name}", "sample(x)", r.sample, x=x)
for version in ("3.5.0", "3.6.0"):
    cases.add(
        f"version/{version}",
        "list(RNGversion(version), sample(10), RNGkind())",
        lambda version: [r.RNGversion(version), r.sample(10), r.RNGkind()],
        version=version,
    )
cases.mark_c_library("rnorm/*")
test_recorded = cases.as_test()


@live(
    200,
    seed=strategies.seeds,
    kind=st.sampled_from(SAMPLERS),
    n=st.integers(1, 260),
    share=st.floats(0, 1),
    replace=st.booleans(),
    weighted=st.booleans(),
)
def test_live(seed, kind, n, share, replace, weighted):
    prob = np.random.default_rng(seed).integers(0, 30, n) // 3 if weighted else None
    given = {"n": n, "size": int(share * n), "replace": replace, "prob": prob}
    assert_matches_r(SAMPLE, sample_int, seed=seed, kind=kind, **given)


@pytest.mark.parametrize("duplicate", [copy.copy, lambda rng: pickle.loads(pickle.dumps(rng))])
def test_a_copied_stream_goes_its_own_way(duplicate):
    rng = r.Rng(3)
    twin = duplicate(rng)
    assert np.array_equal(r.rnorm(3, rng=rng), r.rnorm(3, rng=twin))


def test_numpys_stream_is_left_alone():
    before = pickle.dumps(np.random.get_state())  # noqa: NPY002
    r.set_seed(1)
    r.sample(10)
    assert pickle.dumps(np.random.get_state()) == before  # noqa: NPY002


@pytest.mark.parametrize("kinds", [{"kind": "Wich"}, {"normal_kind": "Box-Muller"}])
def test_other_generators_are_refused(kinds):
    with pytest.raises(NotImplementedError, match=next(iter(kinds.values()))):
        r.set_seed(1, **kinds)
