"""The promises about input and results that hold for every clustering function alike."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest

import rcompat as r
from rcompat.factoextra import eclust, fviz_cluster, hcut, hkmeans
from tests.harness import inputs

X = inputs.ratings(12, 3)
NAMED = pd.DataFrame(X, list("ABCDEFGHIJKL"), list("abc"))
READ_ONLY = np.asfortranarray(X)
READ_ONLY.flags.writeable = False

#: Each function, and how to read one value for each row from its result.
FUNCTIONS = {
    "hclust": (lambda x: r.hclust(r.dist(x)), lambda tree: r.cutree(tree, 3)),
    "agnes": (r.agnes, lambda tree: r.cutree(tree, 3)),
    "diana": (r.diana, lambda tree: r.cutree(r.as_dendrogram(tree), 3)),
    "kmeans": (lambda x: r.kmeans(x, 2, rng=r.Rng(1)), lambda fit: fit.cluster),
    "pam": (lambda x: r.pam(x, 2), lambda fit: fit.clustering),
    "clara": (lambda x: r.clara(x, 2, sampsize=8), lambda fit: fit.clustering),
    "fanny": (lambda x: r.fanny(x, 2), lambda fit: fit.membership),
    "prcomp": (r.prcomp, lambda fit: fit.x),
    "hcut": (hcut, lambda fit: fit.cluster),
    "hkmeans": (lambda x: hkmeans(x, 2), lambda fit: fit.cluster),
    "eclust": (lambda x: eclust(x, "pam", 2, graph=False), lambda fit: fit.cluster),
}
CONTAINERS = [X.tolist(), READ_ONLY, X.astype(np.float32), NAMED.astype("Float32")]
INDEXES = [
    pd.RangeIndex(12),
    pd.Index(list("xyz") * 4),
    pd.Index(np.arange(120, 0, -10)),
    pd.date_range("2020", periods=12),
    pd.MultiIndex.from_product([list("pqr"), range(4)]),
]

each_function = pytest.mark.parametrize(("fit", "read"), FUNCTIONS.values(), ids=list(FUNCTIONS))


@each_function
def test_any_container_gives_one_answer_and_stays_unchanged(fit, read):
    expected = read(fit(X))
    for x in CONTAINERS:
        before = copy.deepcopy(x)
        assert np.array_equal(read(fit(x)), expected)
        assert np.array_equal(x, before)


@each_function
def test_any_index_comes_back_through_pickling(fit, read):
    for index in INDEXES:
        result = fit(NAMED.set_axis(index))
        revived = pickle.loads(pickle.dumps(result))
        assert read(revived).index.equals(index)
        assert repr(revived) == repr(result)


@each_function
def test_text_and_infinity_are_named(fit, read):
    with pytest.raises(r.RError, match="'kind' holds text"):
        fit(NAMED.assign(kind="setosa"))
    with pytest.raises(r.RError, match="'E'"):
        fit(NAMED.assign(b=NAMED["b"].where(NAMED.index != "E", np.inf)))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r.clara(X[:0], 2), "'x' is empty"),
        (lambda: r.pam(X[:1], 1), "'x' has only one row"),
        (lambda: r.agnes(X[:, :0]), "no columns"),
        (lambda: r.daisy([[1, 2], [3]]), "differ in length"),
        (lambda: r.aggregate([[1, 2], [3]], [[1, 2]], "mean"), "differ in length"),
        (lambda: r.silhouette([1, 2], r.dist(X)), "length 2, but there are 12"),
        (lambda: r.dist(X) + r.dist(X[:3]), "non-conformable"),
        (lambda: r.cutree({"merge": [[-1, -1]], "height": [1]}, 1), "row 1 of 'merge'"),
        (lambda: fviz_cluster(r.kmeans(NAMED, 2), NAMED[::-1]), "another order"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
