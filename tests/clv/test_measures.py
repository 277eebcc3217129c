import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat import clv
from tests.harness import assert_matches_r, live, strategies

X = np.array([[0.0, 0], [1, 1], [1, 1], [2, 2]])


@live(
    30,
    x=strategies.matrices(rows=(8, 40)),
    k=st.integers(2, 4),
    dist=st.sampled_from(["euclidean", "manhattan"]),
)
def test_scatter_agrees_with_fpc(x, k, dist):
    def ours(x, labels, dist):
        scatter = clv.cls_scatt_data(x, labels, dist)
        parts = ["intracls.complete", "intracls.average", "intercls.single", "intercls.average"]
        return np.concatenate([np.ravel(scatter[part]) for part in parts])

    assert_matches_r(
        """s <- fpc::cluster.stats(dist(x, dist), labels, sepindex = FALSE, wgap = FALSE)
           c(s$diameter, s$average.distance, s$separation.matrix, s$ave.between.matrix)""",
        ours,
        tolerance=1e-12,
        x=x + np.arange(len(x))[:, None] % 2,
        labels=np.arange(len(x)) % k + 1,
        dist=dist,
    )


def test_pairs_are_counted_without_a_table_of_all_labels():
    singletons = np.arange(1, 200_001)
    assert clv.std_ext(singletons, (singletons + 1) // 2).DS == 100_000


def test_a_table_will_do_for_a_confusion_matrix():
    a, b = [1, 1, 2, 2, 2], [1, 1, 1, 2, 2]
    assert clv.similarity_index(r.table(a, b)) == clv.similarity_index(clv.confusion_matrix(a, b))


def test_a_private_stream_leaves_the_shared_one_alone():
    r.set_seed(1)
    clv.similarity_index([[5, 1], [5, 3]], rng=r.Rng(4))
    assert r.runif(1) == r.runif(1, rng=r.Rng(1))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: clv.std_ext([1, None], [1, 1]), "element 2 of 'clust1' is nan"),
        (lambda: clv.std_ext([], []), "It is empty"),
        (lambda: clv.std_ext([[1, 2]], [1, 2]), "It is a table"),
        (lambda: clv.clv_Rand([1, 2, 3]), "holds 3 of SS, SD, DS and DD"),
        (lambda: clv.clv_Jaccard([1, -2, 3, 4]), "SD is negative"),
        (lambda: clv.similarity_index([[1, -1], [0, 2]]), "Row 1, column 2 is negative"),
        (lambda: clv.cls_scatt_data([1, np.nan], [1, 2]), "Row 2, column 1 is missing"),
        (lambda: clv.cls_scatt_data(X, [1, 1, 2, 2], "cor"), "row 2 equals the column means"),
        (lambda: clv.clv_Dunn({}, "complete", "single"), "of type dict"),
        (
            lambda: clv.clv_Davies_Bouldin(
                clv.cls_scatt_data(X, [1, 2, 3, 4]), "average", "single"
            ),
            "clusters 2 and 3 have neither",
        ),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()


@pytest.mark.parametrize(
    ("data", "cause"), [(r.dist([0, 1, 5]), "is a Dist"), ([0, 1, 1e200], "needs rescaling")]
)
def test_data_that_would_be_misread_are_refused(data, cause):
    with pytest.raises(r.RError, match=cause):
        clv.cls_scatt_data(data, [1, 1, 2])
