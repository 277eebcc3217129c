import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

CALL = "aggregate(x, by, FUN, drop = drop)"
FUNCTIONS = ("mean", "median", "sum", "sd", "var", "min", "max", "length")
TABLE = pd.DataFrame({"a": [0.1, 0.2, 0.7, 5, np.nan, 1 / 3], "b": [6.0, 5, 4, 3, 2, 2]})
NUMBERS = np.array([10, 2, 10, np.nan, 2, 10])
WORDS = ["b", "B", "a", "c", "B", "b"]
FACTOR = pd.Categorical(list("uvuuvu"), list("vwu"))
IRIS = inputs.dataset("iris")

cases = Cases(__name__)
cases.add(
    "cluster_means",
    "aggregate(x, list(cluster = kmeans(scale(x), 4)$cluster), mean)",
    lambda x: r.aggregate(x, {"cluster": r.kmeans(r.scale(x), 4).cluster}, r.mean),
    x=inputs.USARRESTS,
)
for name, changes in {
    **{name: {"FUN": name} for name in FUNCTIONS},
    "matrix": {"x": TABLE.to_numpy()},
    "vector": {"x": TABLE["b"].to_numpy()},
    "two_groupings": {"by": {"g": NUMBERS, "word": WORDS}},
    "every_combination": {"by": {"word": WORDS, "g": NUMBERS, "f": FACTOR}, "drop": False},
    "unused_level": {"by": {"f": FACTOR}},
    "unused_level_kept": {"by": {"f": FACTOR}, "drop": False},
    "logical": {"by": {"big": NUMBERS > 5}},
    "nearly_equal": {"by": {"g": [0.3, 0.1 + 0.2, 1, 1, 1, 1]}},
    "no_complete_row": {"by": {"g": NUMBERS * np.nan}},
    "factor_column": {"x": TABLE.assign(f=FACTOR)},
    "not_a_list": {"by": NUMBERS},
    "short": {"by": {"g": [1, 2]}},
    "no_rows": {"x": TABLE[:0]},
    "unknown_function": {"FUN": "foo"},
}.items():
    arguments = {"x": TABLE, "by": {"g": NUMBERS}, "FUN": "mean", "drop": True}
    cases.add(name, CALL, r.aggregate, **arguments | changes)
for name, (r_code, python) in {
    "unnamed": ("list(g, g > 5), sum", lambda x, g: r.aggregate(x, [g, g > 5], r.sum)),
    "series": ("list(k = g), sd", lambda x, g: r.aggregate(x, pd.Series(g, name="k"), r.sd)),
    "options": ("list(g), max, na.rm = TRUE", lambda x, g: r.aggregate(x, [g], "max", na_rm=True)),
    "ragged": ("list(g), identity", lambda x, g: r.aggregate(x, [g], lambda values: values)),
    "listed": (
        "list(g), sd, simplify = FALSE",
        lambda x, g: r.aggregate(x, [g], "sd", simplify=False),
    ),
}.items():
    cases.add(name, f"aggregate(x, {r_code})", python, x=TABLE, g=NUMBERS)
for name, (r_function, function) in {
    "numbered": ("range", lambda v: [v.min(), v.max()]),
    "named": ("function(v) c(m = mean(v), s = sd(v))", lambda v: {"m": r.mean(v), "s": r.sd(v)}),
}.items():
    cases.add(
        f"several/{name}",
        f"do.call(data.frame, aggregate(x[1:2], x[5], {r_function}))",
        lambda x, f=function: r.aggregate(x.iloc[:, :2], x[["Species"]], f),
        x=IRIS,
    )
for formula in (". ~ g", "b ~ g + word", "cbind(b, a) ~ .", "a ~ nothing"):
    cases.add(
        f"formula/{formula}",
        f"aggregate({formula}, data = x, FUN = mean)",
        lambda x, formula=formula: r.aggregate(formula, data=x, FUN="mean"),
        x=TABLE.assign(g=NUMBERS, word=[1.0, 2, 2, 1, 1, 1]),
    )
test_recorded = cases.as_test()


@live(
    x=strategies.matrices(missing=True),
    seed=strategies.seeds,
    count=st.integers(1, 3),
    FUN=st.sampled_from(FUNCTIONS),
    drop=st.booleans(),
)
def test_live(x, seed, count, FUN, drop):
    groups = np.random.default_rng(seed).choice([2, 10, -1.5] * 4 + [np.nan], (count, len(x)))
    groups[:, 0] = 2
    by = dict(zip("fgh", groups, strict=False))
    assert_matches_r(CALL, r.aggregate, x=x, by=by, FUN=FUN, drop=drop)


def test_groups_match_by_position_whatever_the_index():
    shuffled = pd.Series(NUMBERS, index=[5, 5, 3, 2, 1, 0])
    assert r.aggregate(TABLE, shuffled, "sum").equals(r.aggregate(TABLE, [NUMBERS], "sum"))


def test_a_formula_that_computes_is_refused():
    with pytest.raises(NotImplementedError, match="plain names"):
        r.aggregate("log(a) ~ b", TABLE, "mean")
