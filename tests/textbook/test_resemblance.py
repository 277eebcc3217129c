from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform

import rcompat as r
from rcompat import textbook
from rcompat.textbook import binary_similarity
from tests.harness import Cases, inputs

IN_PROXY = {
    "simple_matching": "simple matching", "rogers_tanimoto": "Tanimoto", "jaccard": "Jaccard",
    "czekanowski": "Dice", "russell_rao": "Russel", "yule": "Yule", "phi": "Phi",
}  # fmt: skip
IN_SCIPY = {
    "simple_matching": "hamming", "rogers_tanimoto": "rogerstanimoto", "jaccard": "jaccard",
    "sorensen": "dice", "sokal_sneath": "sokalsneath", "russell_rao": "russellrao", "yule": "yule",
    "phi": "correlation",
}  # fmt: skip
PRESENCES = inputs.ratings(8, 14) > 3
WITH_NA = np.where(inputs.ratings(8, 14, seed=2) == 1, np.nan, PRESENCES)
MIXED = pd.DataFrame(
    {
        "size": inputs.blobs(15, 1).ravel(),
        "colour": np.array(list("rgbyk"))[inputs.ratings(15, 1).ravel().astype(int) - 1],
        "grade": pd.Categorical.from_codes(np.arange(15) % 3, ["low", "mid", "high"], ordered=True),
        "shop": pd.Categorical(inputs.ratings(15, 1, seed=2).ravel(), [9.0, 5, 4, 3, 2, 1]),
    }
)
GROUPS = np.arange(15) % 4

cases = Cases(__name__)
for method, theirs in IN_PROXY.items():
    for name, x in {"complete": PRESENCES, "missing": WITH_NA}.items():
        if name == "complete" or method not in ("yule", "phi"):
            cases.add(
                f"{name}/{method}",
                f"as.vector(proxy::simil(x == 1, method = '{theirs}'))",
                lambda x, method=method: r.as_dist(binary_similarity(x, method)).values,
                x=x,
                tolerance=1e-15,
            )
test_recorded = cases.as_test()


@pytest.mark.parametrize(
    ("method", "expected"),
    {
        "simple_matching": 7 / 10, "rogers_tanimoto": 7 / 13, "jaccard": 3 / 6,
        "czekanowski": 6 / 9, "sorensen": 6 / 9, "sokal_sneath": 3 / 9, "russell_rao": 3 / 10,
        "yule": 10 / 14, "phi": 10 / 600**0.5, "van_der_maarel": 3 / 9,
    }.items(),
)  # fmt: skip
def test_a_table_of_3_2_1_4(method, expected):
    x = np.repeat([[1, 1, 0, 0], [1, 0, 1, 0]], [3, 2, 1, 4], axis=1)
    square = binary_similarity(x, method)
    assert square[0, 1] == square[1, 0] == expected


@pytest.mark.parametrize(("method", "theirs"), IN_SCIPY.items())
def test_similarities_against_scipy(method, theirs):
    ours = squareform(binary_similarity(PRESENCES, method), checks=False)
    np.testing.assert_allclose(ours, 1 - pdist(PRESENCES, theirs), atol=1e-14)


def test_van_der_maarel_is_sorensen_from_minus_one_to_one():
    ours = squareform(binary_similarity(PRESENCES, "van"), checks=False)
    np.testing.assert_allclose(ours, 1 - 2 * pdist(PRESENCES, "dice"), atol=1e-14)


def test_rows_with_nothing_to_compare():
    x = [[0, 0, np.nan], [0, 0, np.nan], [np.nan, np.nan, 1]]
    assert (binary_similarity(x[:2], "sorensen") == 1).all()
    with pytest.warns(r.RWarning, match="rows 1 and 3"):
        assert np.isnan(binary_similarity(x, "jaccard")[0, 2])
    with pytest.warns(r.RWarning, match="constant"):
        assert np.isnan(binary_similarity(x[:2], "phi")).all()


def test_similarities_keep_the_index_and_make_a_tree():
    animals = r.data("animals") - 1
    tree = r.hclust(r.as_dist(1 - binary_similarity(animals, "sorensen")))
    assert r.cutree(tree, 2).index.equals(animals.index)


@pytest.mark.parametrize(
    ("ours", "theirs", "options"),
    [
        (textbook.mahalanobis_dist, "mahalanobis", {}),
        (textbook.cosine_dist, "cosine", {}),
        (
            lambda x: textbook.weighted_minkowski_dist(x, [1, 0, 0.5, 3], 2.5),
            "minkowski",
            {"w": [1, 0, 0.5, 3], "p": 2.5},
        ),
    ],
)
def test_distances_against_scipy(ours, theirs, options):
    usa = r.data("USArrests")
    x = pd.concat([usa, usa[:1]])
    d = ours(x)
    np.testing.assert_allclose(d.values, pdist(x, theirs, **options), rtol=1e-9, atol=1e-15)
    assert d.labels.equals(x.index)
    assert d[49] == 0


def test_mahalanobis_ignores_units():
    x = inputs.blobs(20, 3)
    rescaled = textbook.mahalanobis_dist(x * [1e-12, 1, 1e12])
    np.testing.assert_allclose(rescaled.values, pdist(x, "mahalanobis"))
    np.testing.assert_allclose(textbook.mahalanobis_dist([0, 2, 4]).values, [1, 2, 1])


def test_cosines_of_tiny_rows_and_angles():
    d = textbook.cosine_dist([[1e-200, 0], [1e200, 1e191]])
    assert d[0] == pytest.approx(0.5e-18, abs=0)


@pytest.mark.parametrize("p", [0.5, 1, 2, 3])
def test_weights_act_as_repeated_columns(p):
    x = pd.DataFrame(inputs.RATINGS, columns=list("abc"))
    d = textbook.weighted_minkowski_dist(x, pd.Series({"c": 0, "a": 2, "b": 1}), p)
    np.testing.assert_allclose(d.values, r.dist(x[list("aab")], "minkowski", p=p).values)


def value_differences(column, p):
    def share(value, group):
        return np.mean(GROUPS[column == value] == group)

    return np.array(
        [
            sum(abs(share(a, group) - share(b, group)) ** p for group in set(GROUPS))
            for a, b in combinations(column, 2)
        ]
    )


@pytest.mark.parametrize("p", [1, 2, 2.5])
def test_value_differences_against_their_definition(p):
    expected = sum(value_differences(MIXED[name], p) for name in MIXED)
    np.testing.assert_allclose(textbook.vdm_dist(MIXED, GROUPS, p).values, expected)
    ordered = np.column_stack([MIXED["size"], MIXED["grade"].cat.codes])
    expected = pdist(ordered, "minkowski", p=p) ** p
    expected += value_differences(MIXED["colour"], p) + value_differences(MIXED["shop"], p)
    np.testing.assert_allclose(textbook.minkov_dm_dist(MIXED, GROUPS, p).values ** p, expected)


def test_minkov_dm_of_numbers_alone_is_minkowski():
    d = textbook.minkov_dm_dist(inputs.RATINGS, np.arange(18) % 2)
    assert np.array_equal(d.values, r.dist(inputs.RATINGS).values)


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        ("binary_similarity", (r.data("animals"),), "must be binary.*row 'ant', column 'gro' is 2"),
        ("binary_similarity", ([["y", "n"]],), "must be binary.*holds text"),
        ("binary_similarity", (PRESENCES, "so"), "ambiguous"),
        ("mahalanobis_dist", (np.eye(3),), r"singular: 3 column\(s\) need more than 3"),
        ("mahalanobis_dist", ([[1, 0.1], [2, 0.1], [4, 0.1]],), "singular: column 2 is constant"),
        (
            "mahalanobis_dist",
            (inputs.blobs(30, 2) @ [[1, 0, 0.3], [0, 1, 0.7]],),
            "singular: a column is a linear combination",
        ),
        ("cosine_dist", ([[1, 2], [0, 0]],), "row 2 is all zeros"),
        ("cosine_dist", ([[1, 2], [0, np.nan]],), "row 2, column 2 is missing"),
        ("weighted_minkowski_dist", (np.eye(2), [1]), "1 for 2 columns"),
        ("weighted_minkowski_dist", (np.eye(2), [1, -1]), "element 2 is -1"),
        ("weighted_minkowski_dist", (np.eye(2), [1, 1], 0), "above 0"),
        ("vdm_dist", (MIXED, [1, 2]), "length 2, but there are 15"),
        ("vdm_dist", (["a", None], [1, 2]), "row 2, column 1 is missing"),
        ("minkov_dm_dist", ({"day": pd.date_range("2020", periods=2)}, [1, 2]), "'day' is POSIXct"),
    ],
)
def test_bad_input(function, arguments, cause):
    with pytest.raises(r.RError, match=cause):
        getattr(textbook, function)(*arguments)


def test_powers_that_overflow_are_refused():
    with pytest.raises(r.RError, match="row 1 overflows"):
        r.textbook.weighted_minkowski_dist([0, 1e3], [1], p=200)
