"""Another library's table gives what its pandas twin gives."""

import datetime
import subprocess
import sys

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import rcompat as r
from rcompat import class_, dbscan, e1071, factoextra, flexclust, mclust
from rcompat.sklearn import PAM, KMeans, Scaler

USA = r.data("USArrests").reset_index(drop=True)
GROUPS = pd.Series([1, 2, 3, 1, 2] * 10)
FLAGS = USA.median() < USA
MIXED = pd.DataFrame(
    {
        "size": [1.0, 2, 5, np.nan],
        "count": [1, 7, 2, 3],
        "flag": [False, False, True, True],
        "unsure": [True, None, False, True],
        "kind": pd.Categorical(["b", "a", None, "c"]),
        "grade": pd.Categorical(["low", "high", "low", None], ["low", "mid", "high"], ordered=True),
    }
)
DATED = pd.DataFrame(
    {
        "word": ["x", None, "y"],
        "day": pd.to_datetime(["2020-01-01", None, "2020-03-01"]),
        "time": pd.date_range("2020-01-01 10:00", periods=3, tz="Asia/Tokyo"),
    }
)


def to_polars(x):
    if isinstance(x, pd.Series):
        return pl.Series(x.name, x.astype(object).where(x.notna(), None).tolist(), _polars_type(x))
    return pl.DataFrame([to_polars(column) for _, column in x.items()])


def _polars_type(x):
    if x.dtype != "category":
        return None
    return pl.Enum(list(x.cat.categories)) if x.cat.ordered else pl.Categorical


def to_lazy(x):
    return to_polars(x) if isinstance(x, pd.Series) else to_polars(x).lazy()


def to_arrow(x):
    if isinstance(x, pd.Series):
        return pa.chunked_array([pa.array(x[:2]), pa.array(x[2:])])
    return pa.Table.from_pandas(x)


CALLS = {
    "daisy": lambda to: r.daisy(to(MIXED)),
    "daisy of a dict": lambda to: r.daisy({name: to(MIXED[name]) for name in MIXED}),
    "daisy of dates": lambda to: r.daisy(to(DATED[["day"]])),
    "mona": lambda to: r.mona(to(FLAGS)),
    "dist of dates": lambda to: r.dist(to(DATED[["day"]])),
    "dist of a factor": lambda to: r.dist(to(MIXED)),
    "dist with nulls": lambda to: r.dist(to(MIXED.iloc[:, :4])),
    "print": lambda to: [r.print(to(x)) for x in (MIXED, DATED, MIXED["grade"], MIXED["unsure"])],
    "str": lambda to: r.str(to(MIXED)),
    "summary": lambda to: [r.summary(to(x)) for x in (MIXED, MIXED["kind"])],
    "table": lambda to: r.table(to(MIXED[["kind", "grade"]])),
    "round": lambda to: r.round(to(USA)),
    "sample": lambda to: r.sample(to(USA), 2),
    "scale": lambda to: r.scale(to(USA)),
    "aggregate": lambda to: r.aggregate(to(USA), by={"group": to(GROUPS)}, FUN=r.mean),
    "kmeans": lambda to: r.kmeans(to(USA), centers=to(USA[:3])),
    "pam": lambda to: r.pam(to(USA), 3),
    "predict": lambda to: r.predict(r.prcomp(USA), newdata=to(USA.iloc[:, ::-1])),
    "silhouette": lambda to: r.silhouette(to(GROUPS), r.dist(USA)),
    "dunn": lambda to: r.dunn(clusters=to(GROUPS), Data=to(USA)),
    "verify": lambda to: r.verify(to(GROUPS), to(4 - GROUPS)),
    "dbscan": lambda to: dbscan.dbscan(to(USA), 20).cluster,
    "cmeans": lambda to: e1071.cmeans(to(USA), 2).centers,
    "kcca": lambda to: flexclust.kcca(to(USA), to(GROUPS)).centers,
    "hcut": lambda to: factoextra.hcut(to(USA), 3).data,
    "Mclust": lambda to: mclust.Mclust(to(USA), 2, "EII").z,
    "lvqinit": lambda to: class_.lvqinit(to(USA), to(GROUPS), 3, k=1),
    "estimator": lambda to: KMeans(2, init=to(USA[:2])).fit(to(USA)).predict(to(USA)),
    "feature names": lambda to: Scaler().fit(to(USA)).get_feature_names_out(),
}


def outcome(call, convert, capsys):
    r.set_seed(1)
    try:
        value = call(convert)
    except r.RError as error:
        return "refused", str(error)
    return type(value), repr(value), capsys.readouterr().out


@pytest.mark.filterwarnings("ignore::rcompat.RWarning")
@pytest.mark.parametrize("convert", [to_polars, to_lazy, to_arrow])
@pytest.mark.parametrize("name", CALLS)
def test_a_table_gives_what_its_twin_gives(name, convert, capsys):
    expected = outcome(CALLS[name], lambda x: x, capsys)
    assert (expected[0] == "refused") == (name.endswith(("dates", "factor")))
    assert outcome(CALLS[name], convert, capsys) == expected


@pytest.mark.parametrize("convert", [to_polars, to_arrow])
@pytest.mark.parametrize("frame", [MIXED, DATED])
def test_it_is_saved_as_its_twin_is(frame, convert, tmp_path):
    r.write_rds({"inner": {"table": convert(frame)}}, tmp_path / "theirs.rds")
    r.write_rds({"inner": {"table": frame}}, tmp_path / "twin.rds")
    theirs, twin = (r.read_rds(tmp_path / f"{name}.rds") for name in ("theirs", "twin"))
    pd.testing.assert_frame_equal(theirs["inner"]["table"], twin["inner"]["table"])


def test_polars_needs_no_pyarrow_and_pandas_no_narwhals():
    program = """if True:
        import sys
        sys.modules["pyarrow"] = None
        import polars as pl, rcompat as r
        r.daisy([[1.0], [2.0]])
        assert "narwhals" not in sys.modules
        r.print(pl.DataFrame({"a": ["x"], "b": pl.Series(["x"], dtype=pl.Categorical)}))
        print(r.daisy(pl.DataFrame({"a": [1.0, 2, 5], "b": [False, False, True]})).values.tolist())
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.endswith("[0.25, 1.0, 0.875]\n"), done.stderr


def test_the_index_that_arrow_stored_names_the_rows():
    usa = r.data("USArrests")
    assert repr(r.dist(pa.Table.from_pandas(usa))) == repr(r.dist(usa))
    assert PAM(3).fit(pa.Table.from_pandas(usa)).n_features_in_ == 4


@pytest.mark.parametrize(
    "column",
    [
        [datetime.date(2020, 1, 1), datetime.date(2020, 1, 2)],
        [datetime.timedelta(1), datetime.timedelta(2)],
        [[1, 2], [3, 4]],
        [{"a": 1}, {"a": 2}],
    ],
)
@pytest.mark.parametrize("make", [pl.DataFrame, pa.table])
def test_what_is_not_numbers_is_refused(make, column):
    with pytest.raises(r.RError, match="column 'a' holds"):
        r.dist(make({"a": column}))


def test_a_sparse_matrix_is_made_dense_if_it_fits():
    x = USA.to_numpy()
    for call in (r.dist, r.daisy, r.scale, r.summary, r.table, PAM(2).fit_predict):
        assert repr(call(sparse.csr_matrix(x))) == repr(call(x))
    assert factoextra.hcut(sparse.csr_array(x), 2).data.tolist() == x.tolist()
    with pytest.raises(MemoryError, match="sparse matrix of 10,000,000 x 10,000,000"):
        r.kmeans(sparse.coo_array((10**7, 10**7)), 2)


def test_a_structured_array_is_a_table():
    records = USA.to_records(index=False)
    assert repr(r.pam(records, 2)) == repr(r.pam(USA, 2))
    masked = np.ma.array([(1.0, 2), (4.0, 9)], "f8,>i4", mask=[(0, 0), (0, 1)])
    assert r.dist(masked, "manhattan").values.tolist() == [6.0]
    with pytest.raises(r.RError, match="one value in each field"):
        r.dist(np.zeros(3, [("a", float, 2)]))


@pytest.mark.parametrize("measure", [r.dist, r.daisy])
def test_a_list_of_masked_rows_keeps_its_masks(measure):
    rows = list(np.ma.masked_equal([[1, 2], [4, 99], [0, 1]], 99))
    assert measure(rows).values.tolist() == measure([[1, 2], [4, np.nan], [0, 1]]).values.tolist()
