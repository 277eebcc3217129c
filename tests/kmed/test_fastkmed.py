import numpy as np
import pandas as pd
import pytest

import rcompat as r
from rcompat.kmed import fastkmed
from tests.harness import Cases, inputs

D = r.dist([0, 1, 2, 10, 11, 13])

cases = Cases(__name__)
cases.add_printed(
    "printed",
    "list(cluster = setNames(rep(1:2, each = 3), 1:6), medoid = c(2, 5), minimum_distance = 5)",
    lambda: fastkmed(D, 2),
)
test_recorded = cases.as_test()


def test_keeps_the_index_and_leaves_its_input_alone():
    x = pd.DataFrame(inputs.RATINGS, index=np.arange(18) // 2)
    square = r.as_matrix(r.dist(x))
    assert fastkmed(square, 3).cluster.index.equals(x.index)
    assert square.equals(r.as_matrix(r.dist(x)))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fastkmed(D, 0), "'ncluster' must be at least 1"),
        (lambda: fastkmed(D, 2, iterate=0), "'iterate' must be at least 1"),
        (lambda: fastkmed(D, 2, init=[0, 1]), "row numbers from 1 to 6"),
        (lambda: fastkmed(D.values, 2), "must be a matrix or a dist object"),
        (lambda: fastkmed(r.dist([1, 1, 1]), 2), "1 distinct sum"),
        (lambda: fastkmed(np.zeros((3, 3)), 2, init=[1, 2]), "nearest to the medoid 2"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
