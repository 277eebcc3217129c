import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.base import values
from tests.harness import Cases, assert_matches_r, inputs, live
from tests.harness.strategies import seeds

KINDS = ("rounded", "powers", "logical", "text", "factor")
A, B, C = inputs.ratings(40, 3).T
HOLED = np.where(A == 2, np.nan, A)
VECTORS = {
    "numbers": [1e5, 0.1 + 0.2, 0.3, -0.0, 0.0, 1e-5, 100001],
    "integers": np.array([100000, 9, 10]),
    "logical": [True, False, True],
    "text": ["b", "A", "a", "B", "_", "é", "z", "10", "9", "a b", "ab", "ß", "st", "ø", "p", "Æ"],
    "unused_level": pd.Categorical(["z", "a"], ["z", "m", "a"]),
    "matrix": inputs.RATINGS,
    "frame": r.data("flower")[["V1", "V4"]],
    "empty": np.array([]),
    "wrapped": np.arange(40),
}


def add(name, call, function, **options):
    cases.add(name, call, function, printed=True, **options)


cases = Cases(__name__)
for name, x in VECTORS.items():
    add(name, "table((x))", lambda x: r.table(x), x=x)
add("named", "table(a, b)", r.table, a=A, b=B)
add("one_named", "table(a)", r.table, a=A)
add("three_ways", "table(a, b, c, useNA = useNA)", r.table, a=A, b=B > 2, c=HOLED, useNA="ifany")
for name, dnn in {
    "both": ["rows", "c"],
    "short": "rows",
    "none": None,
    "long": list("abc"),
}.items():
    add(f"dnn/{name}", "table(a, b, dnn = dnn)", r.table, a=A, b=B, dnn=dnn)
for kind, a in {
    "whole": A,
    "holed": HOLED,
    "factor": pd.Categorical(HOLED).rename_categories(int),
}.items():
    for useNA in ("no", "ifany", "al"):
        add(f"{kind}/{useNA}", "table(a, useNA = useNA)", r.table, a=a, useNA=useNA)
    for name, exclude in {"one": 3, "null": None, "na": [3, np.nan]}.items():
        add(f"{kind}/exclude/{name}", "table(a, exclude = exclude)", r.table, a=a, exclude=exclude)
        for useNA in ("no", "ifany", "always"):
            call = "table(a, exclude = exclude, useNA = useNA)"
            add(f"{kind}/exclude/{name}/{useNA}", call, r.table, a=a, exclude=exclude, useNA=useNA)
add("refused/lengths", "table(a, b)", r.table, a=A, b=B[:3])
add("refused/nothing", "table()", r.table)
add("shares", "round(table(a, b) / 7, 2)", lambda **x: r.round(r.table(**x) / 7, 2), a=A, b=B)
add("transposed", "t(table(a, b))", lambda **x: r.table(**x).T, a=A, b=B > 2)
cases.add("margins", "rowSums(table(a, b))", lambda **x: r.rowSums(r.table(**x)), a=HOLED, b=B)
cases.add(
    "zero_print",
    "print(table(a, b), zero.print = '.')",
    lambda **x: r.print(r.table(**x), zero_print="."),
    value=False,
    a=A,
    b=B,
)
for name, factors in {
    "one": {"a": A},
    "two": {"a": A, "b": B},
    "three": {"a": A, "b": B, "c": C},
    "unused_level": {"a": VECTORS["unused_level"], "b": [1, 2]},
    "one_level": {"a": np.ones(40), "b": B},
}.items():
    call = f"summary(table({', '.join(factors)}))"
    add(f"summary/{name}", call, lambda **x: r.summary(r.table(**x)), tolerance=1e-12, **factors)
test_recorded = cases.as_test()


@live(
    80,
    kinds=st.lists(st.sampled_from(KINDS), min_size=1, max_size=3),
    seed=seeds,
    useNA=st.sampled_from(["no", "ifany", "always"]),
)
def test_live(kinds, seed, useNA):
    generator = np.random.default_rng(seed)
    factors = {f"f{i}": values.cells(kind, 9, generator) for i, kind in enumerate(kinds)}
    call = f"table({', '.join(factors)}, useNA = useNA)"
    assert_matches_r(call, r.table, printed=True, useNA=useNA, **factors)
    assert_matches_r(
        f"summary({call})",
        lambda **given: r.summary(r.table(**given)),
        printed=True,
        value=False,
        useNA=useNA,
        **factors,
    )


def test_reads_like_pandas():
    iris = r.data("iris")
    long = iris["Sepal.Length"] > 6
    tab = pickle.loads(pickle.dumps(r.table(Species=iris["Species"], long=long)))
    crossed = pd.crosstab(iris["Species"], long)
    assert tab.to_pandas().to_dict() == crossed.to_dict()
    assert tab["virginica", True] == crossed.loc["virginica", True]
    assert np.sum(tab) == 150


def test_a_whole_result_is_refused():
    with pytest.raises(r.RError, match="argument 1 is of type Kmeans"):
        r.table(r.kmeans([1, 2], 1))
