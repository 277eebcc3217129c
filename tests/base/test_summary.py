import numpy as np
import pandas as pd
from hypothesis import strategies as st

import rcompat as r
from tests.base import values
from tests.harness import Cases, assert_matches_r, inputs, live

MODERATE = ("normal", "mixed", "rounded", "halves", "nines", "powers", "integer")
MIXED = pd.DataFrame(
    {
        "n": [1.5, np.nan, 3],
        "text": ["x", "y", None],
        "b": [True, True, False],
        "a factor with a long name": pd.Categorical(["u", None, "vv"]),
    }
)

cases = Cases(__name__)
for name, x in {
    "numbers": inputs.blobs(10, 1).ravel(),
    "integers": np.array([123456, 234567]),
    "missing": [1.5, np.nan, 123456],
    "all_missing": np.array([np.nan]),
    "empty": np.array([]),
    "noise": [1e-10, 1, 100],
    "infinite": [-np.inf, 1, np.inf],
    "logical": [True, False, True],
    "text": ["a", "b"],
    "factor": pd.Categorical(["b", None, "a", "b"]),
    "null": None,
    "dist": inputs.dataset("eurodist"),
    "matrix": inputs.WITH_NA,
    "iris": inputs.dataset("iris"),
    "flower": inputs.dataset("flower"),
    "mixed": MIXED,
    "no_rows": MIXED[["n", "b"]][:0],
    "list": {"a": 1.0, "b": None, "c": MIXED, "d": r.dist(inputs.RATINGS)},
}.items():
    cases.add(name, "summary(object)", r.summary, printed=True, object=x)
for kind in range(1, 10):
    cases.add(
        f"quantile_type/{kind}",
        "summary(x, quantile.type = quantile_type)",
        lambda x, quantile_type: r.summary(x, quantile_type=quantile_type),
        x=inputs.blobs(10, 1).ravel(),
        quantile_type=kind,
    )
cases.add_printed(
    "kmeans", "summary(kmeans(x, 2))", lambda x: r.summary(r.kmeans(x, 2)), x=inputs.USARRESTS
)
cases.add_printed(
    "hclust",
    "summary(short_call(hclust(dist(x))))",
    lambda x: r.summary(r.hclust(r.dist(x))),
    x=inputs.RATINGS,
)
test_recorded = cases.as_test()


@live(
    200,
    x=values.vectors((*MODERATE, "logical", "text")),
    kind=st.integers(1, 9),
    digits=st.sampled_from([None, None, 2, 5]),
)
def test_live_vector(x, kind, digits):
    assert_matches_r(
        f"summary(x, quantile.type = {kind}{f', digits = {digits}' if digits else ''})",
        lambda x: r.summary(x, quantile_type=kind, digits=digits),
        printed=True,
        x=x,
    )


@live(60, x=values.frames((*MODERATE, "logical", "text", "factor")), maxsum=st.integers(3, 8))
def test_live_frame(x, maxsum):
    assert_matches_r("summary(object, maxsum)", r.summary, printed=True, object=x, maxsum=maxsum)


def test_a_figure_is_read_by_its_name():
    assert r.summary([1, 2, 10])["Median"] == 2
