import contextlib
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.nbclust import NbClust
from tests.harness import assert_matches_r, inputs, live, strategies

X = inputs.blobs(40, 3)
WITNESSED = ("ch", "tracew", "dunn", "silhouette", "gamma", "ptbiserial")
# Where NbClust's definition differs from fpc's, only by singletons and a factor.
FROM_FPC = """
    d <- dist(x); labels <- cutree(hclust(d, method), 3); pairs <- length(d)
    s <- fpc::cluster.stats(d, labels, G2 = TRUE, sepindex = FALSE, wgap = FALSE)
    round(c(s$ch, s$within.cluster.ss, s$dunn, s$avg.silwidth + sum(table(labels) == 1) / nrow(x),
            s$g2, s$pearsongamma * sqrt((pairs - 1) / pairs)), 4)
"""


def run(x=X, method="average", index="all", max_nc=5, **options):
    return NbClust(x, max_nc=max_nc, method=method, index=index, **options)


@live(
    30,
    x=strategies.matrices(rows=(15, 30), columns=(2, 3), kinds=("normal", "ratings", "tenths")),
    method=st.sampled_from(["ward.D2", "single", "complete", "average"]),
)
def test_agrees_with_fpc(x, method):
    ours = [run(x, method, index, max_nc=4).All_index[3] for index in WITNESSED]
    # A value that ends in an exact half may be rounded either way.
    assert_matches_r(
        f"all(abs({{{FROM_FPC}}} - ours) < 1.01e-4)",
        lambda **_: True,
        x=x,
        method=method,
        ours=ours,
    )


@pytest.mark.live
def test_prints_as_a_list_with_nan_where_a_formula_fails():
    with pytest.warns(r.RWarning, match="NaNs produced"):
        result = run(r.scale(r.data("USArrests")), "single", max_nc=6)
    assert_matches_r(
        """list(All.index = as.matrix(a), All.CriticalValues = replace(as.matrix(b), is.na(b), NaN),
                Best.nc = as.matrix(c), Best.partition = d)""",
        lambda **_: result,
        printed=True,
        value=False,
        **dict(zip("abcd", dict(result).values(), strict=True)),
    )


@live(30, x=strategies.matrices(rows=(15, 30), columns=(2, 4), kinds=("normal", "tenths")))
def test_collinear_columns_are_indefinite_where_r_finds_a_negative_eigenvalue(x):
    def is_indefinite(x):
        try:
            with contextlib.redirect_stdout(None):
                run(x, index="tracew")
        except r.RError as error:
            return str(error).startswith("The TSS matrix is indefinite")
        return False

    negative = "any(eigen(t(x) %*% x / (nrow(x) - 1))$values < 0)"
    assert_matches_r(negative, is_indefinite, x=np.c_[x, x[:, 0] + x[:, 1]])


def test_arguments_may_be_abbreviated():
    assert NbClust(X, max=5, meth="ave", ind="ch").All_index.equals(run(index="ch").All_index)


@pytest.mark.parametrize("method", ["kmeans", "ward.D2"])
def test_an_index_alone_is_its_column_of_the_table(method):
    table = run(method=method, index="alllong").All_index
    for name in ("KL", "CCC", "Ball", "Gamma", "Hubert", "SDindex", "SDbw"):
        assert run(method=method, index=name.lower()).All_index.equals(table[name])


def test_a_private_stream_leaves_the_shared_one_alone():
    r.set_seed(9)
    private = run(method="kmeans", index="alllong", rng=r.Rng(5))
    assert r.runif(1) == r.runif(1, rng=r.Rng(9))
    assert private.All_index.equals(run(method="kmeans", index="alllong").All_index)


def test_dropped_rows_keep_the_index_of_the_rest():
    frame = pd.DataFrame(X).mask(np.arange(X.size).reshape(X.shape) == 4)
    result = pickle.loads(pickle.dumps(run(frame, index="ch")))
    assert result.Best_partition.index.equals(frame.dropna().index)


def test_the_plot_has_a_bar_for_each_k():
    result = run()
    votes = [(result.Best_nc.loc["Number_clusters"] == k).sum() for k in range(2, 6)]
    assert [bar.get_height() for bar in r.plot(result).patches] == votes


def test_an_index_can_be_plotted_from_the_table_or_alone():
    result = run()
    values = result.All_index["Dindex"]
    assert np.array_equal(r.plot(run(index="dindex")).lines[0].get_ydata(), values)
    drawn = r.plot(result, index="dindex", second_differences=True).lines[0].get_ydata()
    assert np.array_equal(drawn[1:-1], np.diff(values, 2))


@pytest.mark.filterwarnings("ignore::rcompat.RWarning")
@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: run(np.c_[X, X[:, 0] - X[:, 1]]), "collinear"),
        (lambda: run(X[:6]), "lower max_nc"),
        (lambda: run(X[:5], index="ch"), "max_nc \\+ 1 = 6 clusters, from 5 complete rows"),
        (lambda: run(inputs.DUPLICATES, "kmeans", "ch"), "distinct data points.*4 distinct rows"),
        (lambda: run(X[:6], "kmeans", "ch"), "between 1 and nrow.*6 clusters, from 6"),
        (lambda: run(method="kmeans", max_nc=10**9), "between 1 and nrow"),
        (lambda: run(X * 1e200), "needs rescaling"),
        (lambda: run(index="ch", min_nc=6), "min_nc is 6 and max_nc is 5"),
        (lambda: run(min_nc=0), "'min_nc' must be at least 1"),
        (lambda: run(min_nc=1), "Frey is NaN at k = 1"),
        (lambda: run(r.data("iris")), "column 'Species' is a factor"),
        (lambda: run(np.r_[X, [[0, 0, np.inf]]]), "row 41, column 3 is infinite"),
        (lambda: run(np.full((9, 2), np.nan)), "0 of its rows have no NaN"),
        (lambda: run(r.dist(X)), "pass it as diss="),
        (lambda: run(distance=None), "both NULL"),
        (lambda: run(diss=r.dist(X[:9]), distance=None), "40 complete rows.*describes 9"),
        (lambda: run(diss=X, distance=None), "'diss' must be a Dist"),
        (lambda: run(None, "kmeans", diss=r.dist(X), distance=None), "data matrix is needed"),
        (lambda: r.plot(run(), second_differences=True), "name an index"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
