import numpy as np
import pytest
from sklearn.metrics import calinski_harabasz_score

import rcompat as r
from rcompat.textbook import height_table, inertia_table
from tests.harness import inputs

LINNERUD = inputs.LINNERUD


@pytest.fixture(scope="module")
def ward():
    return r.hclust(r.dist(LINNERUD), "ward.D2")


def test_the_heights_that_the_linnerud_chapter_prints(ward):
    table = height_table(ward).round(4)
    assert list(table) == ["ngr", "g1", "g2", "index", "D", "D2"]
    assert table.loc[[1, 7, 17, 18, 19]].to_numpy().tolist() == [
        [19, -18, -19, 9.7980, 1.9494, 2.2407],
        [13, -4, 3, 22.9928, 11.0807, -5.2940],
        [3, 13, 16, 144.2256, 72.9298, 111.0926],
        [2, -10, 15, 217.1554, 184.0225, -184.0225],
        [1, 17, 18, 401.1779, 0, 0],
    ]


def test_the_inertias_that_the_linnerud_chapter_prints(ward):
    table = inertia_table(LINNERUD, ward)
    assert list(table) == ["ngr", "g1", "g2", "index", "bss", "wss", "Dwss", "D2wss", "CH", "max"]
    rows = table.loc[[1, 16, 18, 19]]
    assert rows["bss"].round(2).tolist() == [137583.50, 114450.60, 80471.85, 0]
    assert rows["wss"].round(3).tolist() == [48, 23180.900, 57159.648, 137631.5]
    assert rows["Dwss"].round(4).tolist() == [69, 10400.5103, 80471.8516, 0]
    assert rows["D2wss"].round(4).tolist() == [58, 13177.7278, -80471.8516, 0]
    # The chapter divides by n - k + 2, where the index has n - k.
    as_printed = rows["CH"] * (22 - rows["ngr"]) / (20 - rows["ngr"])
    assert as_printed.round(4).tolist() == [477.7205, 29.6237, 28.1569, 0]
    assert table.loc[table["max"] == "*", "ngr"].tolist() == [3]


@pytest.mark.parametrize("grow", [r.diana, r.agnes, lambda x: r.hclust(r.dist(x) ** 2, "centroid")])
def test_every_cut_has_scikit_learns_index(grow):
    x = inputs.blobs(30, 3)
    tree = grow(x)
    table = inertia_table(x + 1e6, tree).set_index("ngr")
    for k in range(2, 30):
        assert table.loc[k, "CH"] == pytest.approx(calinski_harabasz_score(x, r.cutree(tree, k)))
    np.testing.assert_allclose(table["bss"] + table["wss"], 30 * x.var(axis=0).sum())


def test_two_rows():
    tree = r.hclust(r.dist(inputs.TWO_ROWS))
    assert height_table(tree).loc[1].tolist() == [1, -1, -2, 5, 0, 0]
    assert inertia_table(inputs.TWO_ROWS, tree).loc[1, "bss":].tolist() == [0, 12.5, 0, 0, 0, ""]


def test_identical_rows_have_no_inertia_at_all():
    x = inputs.DUPLICATES / 10
    assert inertia_table(x, r.hclust(r.dist(x)))["wss"].tolist()[:4] == [0, 0, 0, 0]


@pytest.mark.parametrize(
    ("x", "cause"),
    [
        (LINNERUD[:5], "5 rows, but the tree has 20 leaves"),
        (LINNERUD[::-1], "in another order"),
        (LINNERUD.where(LINNERUD != 50), "is missing"),
    ],
)
def test_data_that_do_not_fit_the_tree(x, cause, ward):
    with pytest.raises(r.RError, match=cause):
        inertia_table(x, ward)
