import pickle
from itertools import combinations, pairwise

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st
from scipy.special import comb, stirling2
from scipy.stats import chi2_contingency, f_oneway
from sklearn.tree import DecisionTreeRegressor

import rcompat as r
from rcompat.factoextra import fviz_dend
from rcompat.textbook import aid, chaid
from tests.harness import Cases, assert_matches_r, live, strategies

RPART = """{
fit <- rpart::rpart(y ~ ., x, method = "anova", control = do.call(rpart::rpart.control, control))
list(where = unname(fit$where), var = as.character(fit$frame$var), n = fit$frame$n,
     dev = fit$frame$dev, yval = fit$frame$yval, new = unname(predict(fit, new)))
}"""
CARS, IRIS = r.data("mtcars"), r.data("iris")


def like_rpart(x, y, control, new):
    tree = aid(x, y, **{name: value for name, value in control.items() if name != "xval"})
    columns = {name: tree.frame[name].to_numpy() for name in ("var", "n", "dev", "yval")}
    return {"where": tree.where.to_numpy(), **columns, "new": r.predict(tree, new).to_numpy()}


def survey(n, seed):
    generator = np.random.default_rng(seed)
    shop, grade, age = generator.integers(0, [5, 4, 6], (n, 3)).T
    x = pd.DataFrame(
        {
            "shop": pd.Categorical.from_codes(shop, list("abcde")),
            "grade": pd.Categorical.from_codes(grade, list("zyxw"), ordered=True),
            "age": age * 10.0,
        }
    )
    return x, 2 * (shop % 3) + (grade > 1) * age / 2 + generator.normal(size=n)


cases = Cases(__name__)
for name, (x, y) in {
    "mtcars": (CARS.iloc[:, 1:], CARS["mpg"].to_numpy()),
    "iris": (IRIS.iloc[:, 1:], IRIS["Sepal.Length"].to_numpy()),
    "survey": survey(120, 1),
}.items():
    for option, control in {
        "defaults": {},
        "unpruned": {"cp": 0, "minsplit": 14},
        "pruned": {"cp": 0.05, "minbucket": 4},
        "shallow": {"maxdepth": 2},
    }.items():
        cases.add(
            f"{name}/{option}", RPART, like_rpart, tolerance=1e-12,
            x=x, y=y, control=control | {"xval": 0}, new=x[:10],
        )  # fmt: skip
test_recorded = cases.as_test()


@live(40, seed=strategies.seeds, minbucket=st.integers(5, 12))
def test_live_splits(seed, minbucket):
    generator = np.random.default_rng(seed)
    x = pd.DataFrame(generator.normal(size=(150, 2)), columns=["u", "v"])
    y = x["u"].to_numpy() ** 2 + (x["v"].to_numpy() > 0) + generator.normal(size=150)
    control = {"minbucket": minbucket, "cp": 0, "xval": 0}
    assert_matches_r(RPART, like_rpart, tolerance=1e-12, x=x, y=y, control=control, new=x + 0.1)


@pytest.mark.parametrize("cp", [0.005, 0.01, 0.02])
@pytest.mark.parametrize("seed", range(3))
def test_pruning_against_scikit_learn(seed, cp):
    """Its pruning is exact, where rpart's misses the best subtree about once in a hundred."""
    generator = np.random.default_rng(seed)
    x, y = generator.normal(size=(200, 3)), generator.normal(size=200)
    theirs = DecisionTreeRegressor(min_samples_leaf=5, ccp_alpha=cp * y.var(), random_state=0)
    np.testing.assert_allclose(
        r.fitted(aid(x, y, minsplit=2, minbucket=5, cp=cp)), theirs.fit(x, y).predict(x)
    )


def test_a_weak_split_stays_for_the_sake_of_those_below():
    x = np.repeat([[0, 0], [0, 1], [1, 0], [1, 1]], 10, axis=0)
    tree = aid(x, np.repeat([0, 10, 10.1, 0], 10), cp=0.1)
    assert tree.frame["var"].tolist() == ["V1", "V2", "<leaf>", "<leaf>", "V2", "<leaf>", "<leaf>"]
    assert tree.frame.loc[1, "improve"] < 0.001


def test_a_tie_goes_to_the_first_column_and_the_lowest_cut():
    tree = aid({"a": [1, 2, 3], "b": [3, 2, 1]}, [0.1, 0.2, 0.3], minsplit=2, maxdepth=1)
    assert tree.frame["split"].tolist() == ["root", "a < 1.5", "a >= 1.5"]


def test_neighbouring_doubles_can_be_parted():
    assert aid([1, np.nextafter(1, 2)], [0, 1], minsplit=2).cluster.tolist() == [1, 2]


@pytest.mark.parametrize("grow", [aid, chaid])
def test_a_constant_response_is_one_group(grow):
    tree = grow(CARS, np.full(32, 0.1))
    assert len(tree.frame) == tree.cluster.max() == r.cutree(tree, h=0).max() == 1


def significance(parts, test):
    if test == "F":
        return tuple(f_oneway(*parts))
    table = np.array([[np.sum(part == c) for c in np.unique(np.hstack(parts))] for part in parts])
    return tuple(chi2_contingency(table, correction=False))[:2]


def kass(column, y, test):
    """One predictor's adjusted p-value, statistic and groups of categories."""
    is_nominal = column.name == "shop"
    groups = [[value] for value in column.drop_duplicates().sort_values()]

    def judge(groups):
        return significance([y[column.isin(group)] for group in groups], test)

    while len(groups) > 2:
        pairs = combinations(groups, 2) if is_nominal else pairwise(groups)
        first, second = max(pairs, key=lambda pair: judge(pair)[1])
        if judge([first, second])[1] <= 0.05:
            break
        groups = [g + second if g == first else g for g in groups if g != second]
    c, k = column.nunique(), len(groups)
    statistic, p_value = judge(groups)
    return p_value * (stirling2(c, k) if is_nominal else comb(c - 1, k - 1)), statistic, groups


@pytest.mark.parametrize("test", ["chisq", "F"])
@pytest.mark.parametrize("seed", range(2))
def test_chaid_against_its_definition_with_scipys_tests(test, seed):
    x, y = survey(300, seed)
    y = y if test == "F" else np.digitize(y, [1.5, 3.5])
    frame = chaid(x, y, minsplit=60, minbucket=1).frame
    waiting, nodes = [np.arange(300)], frame.itertuples()
    while waiting:
        rows, node = waiting.pop(), next(nodes)
        assert node.n == len(rows)
        part = x.iloc[rows]
        usable = [name for name in x if len(rows) >= 60 and part[name].nunique() > 1]
        offers = [(*kass(part[name], y[rows], test), name) for name in usable]
        p_value, statistic, groups, name = min(offers, default=(1, 0, [], ""))
        if p_value > 0.05:
            assert node.var == "<leaf>"
            continue
        assert node.var == name
        assert (node.statistic, node.p_value) == pytest.approx(
            (statistic, p_value), abs=0, rel=1e-6
        )
        waiting += [rows[part[name].isin(group)] for group in reversed(groups)]
    assert len(frame) > 6
    assert next(nodes, None) is None


def test_chaid_of_a_small_table():
    counts = [30, 10, 28, 12, 10, 30]
    shop, bought = np.repeat(list("aabbcc"), counts), np.repeat(["yes", "no"] * 3, counts)
    frame = chaid({"shop": shop}, bought).frame
    assert frame["split"].tolist() == ["root", "shop = a, b", "shop = c"]
    expected = 120 * (58 * 30 - 22 * 10) ** 2 / (80 * 40 * 68 * 52)
    assert frame.loc[1, ["statistic", "df"]].tolist() == pytest.approx([expected, 1])


def test_chaid_cuts_numbers_at_quantiles_and_keeps_groups_large():
    x, y = np.arange(100), np.repeat([1, 2, 3], [25, 50, 25])
    splits = chaid(x, y, bins=4).frame["split"].tolist()
    assert splits == ["root", "V1 < 24.5", "V1 in [24.5,74.5)", "V1 >= 74.5"]
    assert chaid(x, y, bins=4, minbucket=26).frame["n"].tolist() == [100]
    assert chaid(x, y, bins=4, test="F").frame["yval"].tolist() == [2, 1, 2, 3]
    assert chaid(np.minimum(x, 15), x < 15, bins=2).frame["n"].tolist() == [100, 15, 85]


@pytest.mark.parametrize("grow", [aid, chaid])
def test_it_is_a_tree_like_the_others(grow):
    x, y = survey(200, 3)
    x.index = [f"row {i % 150}" for i in range(200)]
    tree = pickle.loads(pickle.dumps(grow(x, y)))
    k = tree.cluster.max()
    assert r.cutree(tree, k).equals(tree.cluster)
    assert r.cutree(tree, h=0).equals(tree.cluster)
    assert r.as_hclust(tree).height[-1] == pytest.approx(200 * y.var())
    means = pd.Series(y).groupby(tree.cluster.to_numpy()).transform("mean")
    np.testing.assert_allclose(r.fitted(tree), means)
    assert r.predict(tree, x.iloc[:, ::-1].assign(other=np.nan), "cluster").equals(tree.cluster)
    drawn = {text.get_text() for text in r.plot(tree).texts}
    assert drawn >= set(tree.frame["split"][1:])
    assert fviz_dend(tree, k=k, show_labels=False).has_data()


def test_an_unseen_level_stops_at_its_node():
    shop = pd.Categorical(list("aabb"), list("abc"))
    tree = aid({"shop": shop}, [0, 0, 4, 4], minsplit=2)
    assert r.predict(tree, {"shop": list("dcba")}).tolist() == [2, 2, 4, 0]
    assert r.predict(tree, {"shop": list("dcba")}, "node").tolist() == [1, 1, 3, 2]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: aid(CARS, [1, 2]), "'y' has length 2, but there are 32"),
        (lambda: aid(IRIS, IRIS["Species"]), "'y' is a factor"),
        (lambda: aid(CARS, CARS), "it has 11 columns"),
        (lambda: aid(CARS, CARS["mpg"], cp=-1), "from 0 to 1"),
        (lambda: aid(CARS, CARS["mpg"], minbucket=0), "at least 1"),
        (lambda: aid({"a": [1, np.nan]}, [1, 2]), "column 'a' is missing"),
        (lambda: chaid([1, 2], ["a", None]), "element 2 is missing"),
        (lambda: chaid(CARS, CARS["am"], test="t"), "'t' is unknown"),
        (lambda: chaid({"id": np.arange(600).astype(str)}, np.ones(600)), "'id' has 600"),
        (lambda: r.predict(aid(CARS, CARS["mpg"]), IRIS), "it lacks 'mpg'"),
        (lambda: r.predict(aid(CARS, CARS["mpg"]), np.eye(2)), r"2 column\(s\), not 11"),
        (lambda: r.predict(aid([1, 2], [1, 2]), ["a"]), "is character, but was numeric"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
