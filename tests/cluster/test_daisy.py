import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.cluster.test_agnes import SMALL
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

FLOWER = inputs.dataset("flower")
MIXED = pd.DataFrame(
    {
        "size": [0.1 + 0.2, 0.3, 7, np.nan, 40],
        "count": [3, 1, 4, 1, 5],
        "rare": [0, 0, 1, np.nan, 1],
        "answer": pd.Categorical(["no", "yes", "no", None, "no"]),
        "grade": pd.Categorical(list("bdaab"), list("dcba"), ordered=True),
        "flag": [True, False, False, True, False],
    },
    list("vwxyz"),
)
NUMBERS = MIXED.iloc[:, :3]
WORDS = pd.DataFrame({"word": ["b", "A", "a"], "pair": ["x", "y", "x"]})

cases = Cases(__name__)


def add(id, x, printed=False, **options):
    arguments = "".join(f", {name} = {name}" for name in options)
    cases.add(id, f"daisy(x{arguments})", r.daisy, printed=printed, x=x, **options)


for metric in ("euclidean", "man", "gower"):
    for name, x in {"linnerud": inputs.LINNERUD, "missing": inputs.WITH_NA}.items():
        add(f"{name}/{metric}", x, metric=metric)
        add(f"{name}/{metric}/stand", x, metric=metric, stand=True)
    add(f"usarrests/{metric}", inputs.USARRESTS, metric=metric, stand=True)
    add(f"tic/{metric}", inputs.TIC2021, metric=metric, stand=True)
    add(f"mixed/{metric}", MIXED, metric=metric)
    add(f"infinite/{metric}", [[np.inf, 1], [np.nan, 2], [1, 3], [np.inf, -np.inf]], metric=metric)
    add(f"constant/{metric}", SMALL.assign(c=1, d=2, e=np.nan), metric=metric, stand=True)
add("votes", inputs.dataset("votes.repub"), stand=True)
add("flower", FLOWER, True)
add("flower/types", FLOWER, type={"asymm": ["V1", "V3"], "symm": 2, "ordratio": 7, "logratio": 8})
add("flower/weights", FLOWER, weights=[1, 2, 3, 0, 0.1, 1.5, 1, 2])
add("animals", inputs.dataset("animals"))
add("animals/quiet", inputs.dataset("animals"), warnBin=False)
add("mixed/quiet", MIXED, warnType=False)
add("mixed/only_asym", MIXED, warnType=False, warnAsym=True)
add("logicals", MIXED[["flag"]].assign(always=True))
add("all_constant", [[1, np.nan], [1, 2], [np.nan, 2]], metric="gower")
add("one_row", SMALL.iloc[:1], True)
add("no_shared_column", [[1, np.nan], [np.nan, 2], [3, 4]], True)
add("words", WORDS, type={"ordratio": "word", "asymm": "pair"})
add("unnamed/ordratio", NUMBERS.to_numpy(), type={"ordratio": 1, "logratio": 2})
add("negative/logratio", -NUMBERS, type={"logratio": 1})
add("zero/logratio", NUMBERS, type={"logratio": "rare"})
add("one_level", NUMBERS.assign(rare=1), type={"symm": 3})
for type in (
    {"asymm": [3, 4], "symm": "flag"},
    {"symmetric": [3, 4], "asymm": 3},
    {"ordratio": [1, 2], "logratio": "grade"},
    {"ordratio": 3, "symm": 3},
    {"unknown": 1},
    {"asymm": 1},
    {"asymm": 0},
    {"asymm": "Rare"},
    {"asymm": True},
):
    add(f"type/{type}", MIXED, type=type)
add("refused/metric", SMALL, metric="cosine")
add("refused/weights", MIXED, weights=[1, 2])
add("refused/words", WORDS)
add("refused/type", SMALL, type=[1])
add("refused/not_zero_or_one", inputs.dataset("animals"), type={"asymm": 1})
add("refused/dist", r.dist(SMALL))
for name, x in {
    "flower": FLOWER,
    "wide_range": [[0], [1], [1.000049], [12345.678]],
    "missing": [[1, np.nan], [np.nan, 2], [3, 4]],
    "one_row": SMALL.iloc[:1],
}.items():
    cases.add(
        f"summary/{name}", "summary(daisy(x))", lambda x: r.summary(r.daisy(x)), printed=True, x=x
    )
cases.add("str", "str(daisy(x))", lambda x: r.str(r.daisy(x)), value=False, x=SMALL)
cases.mark_c_library("flower/types")
for metric in ("gow", "unknown"):
    cases.add(
        f"mixed_metric/{metric}",
        "daisy(x, metric)[1:3]",
        lambda x, metric: r.daisy(x, metric).values[:3],
        x=inputs.dataset("flower"),
        metric=metric,
    )
test_recorded = cases.as_test()


@live(
    50,
    x=strategies.matrices(missing=True, infinite=True),
    metric=st.sampled_from(["euclidean", "manhattan", "gower"]),
    stand=st.booleans(),
)
def test_live_numbers(**arguments):
    assert_matches_r("daisy(x, metric, stand)", r.daisy, **arguments)


@live(20, x=strategies.matrices(missing=True))
def test_live_summary(x):
    assert_matches_r("summary(daisy(x))", lambda x: r.summary(r.daisy(x)), printed=True, x=x)


KINDS = ("numeric", "logratio", "ordratio", "symm", "asymm", "factor", "ordered", "logical")


@live(60, kinds=st.lists(st.sampled_from(KINDS), min_size=1, max_size=7), seed=strategies.seeds)
def test_live_mixed(kinds, seed):
    generator = np.random.default_rng(seed)
    n, columns, type = generator.integers(2, 16), {}, {}
    for j, kind in enumerate(kinds):
        codes = np.where(generator.random(n) < 0.15, -1, generator.integers(0, 5, n))
        if kind in ("factor", "ordered"):
            column = pd.Categorical.from_codes(codes, list("edcba"), ordered=kind == "ordered")
        elif kind == "logical":
            column = codes > 2
        else:
            values = codes % 2 if kind.endswith("symm") else (codes + 1) * generator.random()
            column = np.where(codes < 0, np.nan, values)
            type.setdefault(kind, []).append(f"v{j}")
        columns[f"v{j}"] = column
    assert_matches_r(
        "daisy(x, 'gower', type = type, weights = weights)",
        lambda **arguments: r.daisy(metric="gower", **arguments),
        x=pd.DataFrame(columns),
        type=type,
        weights=0.6 + generator.random(len(kinds)),
    )


def test_small_weights_follow_the_correction_in_newer_releases():
    assert np.array_equal(r.daisy(SMALL, "gower", weights=0.125), r.daisy(SMALL, "gower"))
    assert np.isnan(r.daisy(SMALL, "gower", weights=0).values).all()


def test_nullable_and_object_columns():
    declared = {"asymm": ["flag"]}
    plain = MIXED.assign(flag=[1, 0, np.nan, 1, 0])
    for dtype in ("boolean", object):
        flag = pd.Series([True, False, None, True, False], MIXED.index, dtype)
        other = MIXED.astype({"count": "Int64", "size": object}).assign(flag=flag)
        assert np.array_equal(r.daisy(other, warnAsym=False), r.daisy(plain, type=declared))


@pytest.mark.parametrize(
    ("x", "cause"),
    [
        (WORDS, "make column 'word' numeric, or a factor"),
        (pd.DataFrame({"day": pd.date_range("2020", periods=3)}), "invalid type POSIXct"),
        (SMALL.iloc[:0], "is empty"),
        (np.zeros((2, 2, 2)), "cannot be read as a table"),
    ],
)
def test_bad_input(x, cause):
    with pytest.raises(r.RError, match=cause):
        r.daisy(x)
