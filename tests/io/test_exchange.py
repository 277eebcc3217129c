"""R's files and objects. `files/` holds what R wrote with `files/write.R`."""

import gzip
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rcompat as r
from rcompat import factoextra
from rcompat._files import decode as _decode
from tests.harness import Cases

FILES = Path(__file__).with_name("files")


def usa():
    return r.data("USArrests").head(12)


def bare():
    return usa().to_numpy()


def mixed():
    return pd.DataFrame(
        {
            "number": [1.5, np.nan, np.inf],
            "count": [1, 2, 3],
            "text": ["é", np.nan, "=1"],
            "flag": pd.array([True, None, False], "boolean"),
            "grade": pd.Categorical(["b", None, "a"], ["b", "a"], ordered=True),
        }
    )


SETUP = "usa <- head(USArrests, 12); bare <- unname(as.matrix(usa)); set.seed(1)"
OBJECTS = {
    "dist(usa, 'minkowski', p = 3)": lambda: r.dist(usa(), "minkowski", p=3),
    "dist(1:2)": lambda: r.dist([1, 2]),
    "daisy(flower)": lambda: r.daisy(r.data("flower")),
    "hclust(dist(usa), 'ward.D2')": lambda: r.hclust(r.dist(usa()), "ward.D2"),
    "hclust(dist(1:2))": lambda: r.hclust(r.dist([1, 2])),
    "kmeans(usa, 3)": lambda: r.kmeans(usa(), 3),
    "kmeans(bare, 1)": lambda: r.kmeans(bare(), 1),
    "pam(usa, 3)": lambda: r.pam(usa(), 3),
    "pam(bare, 1)": lambda: r.pam(bare(), 1),
    "pam(dist(usa), 2)": lambda: r.pam(r.dist(usa()), 2),
    "pam(dist(bare), 2)": lambda: r.pam(r.dist(bare()), 2),
    "clara(usa, 2)": lambda: r.clara(usa(), 2),
    "clara(bare, 2)": lambda: r.clara(bare(), 2),
    "agnes(usa)": lambda: r.agnes(usa()),
    "diana(bare)": lambda: r.diana(bare()),
    "fanny(usa, 2)": lambda: r.fanny(usa(), 2),
    "silhouette(pam(usa, 3))": lambda: r.silhouette(r.pam(usa(), 3)),
    "scale(usa)": lambda: r.scale(usa()),
    "bare": bare,
    "usa": usa,
    "iris": lambda: r.data("iris"),
    "cutree(hclust(dist(usa)), 3)": lambda: r.cutree(r.hclust(r.dist(usa())), 3),
}

cases = Cases(__name__)


def stored_and_read(make):
    def run():
        r.write_rds(make(), "object.rds")
        return r.read_rds("object.rds")

    return run


for code, make in OBJECTS.items():
    tolerance = 1e-9 * code.startswith("fanny")
    cases.add(code, f"{SETUP}; {code}", stored_and_read(make), tolerance=tolerance)

test_a_stored_result_is_still_r_s = cases.as_test()


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("code", OBJECTS)
def test_a_stored_result_prints_the_same(code):
    result = OBJECTS[code]()
    assert str(stored_and_read(lambda: result)()) == str(result)


@pytest.mark.parametrize(
    "make",
    [
        lambda: factoextra.hcut(usa(), 3),
        lambda: factoextra.hcut(usa(), 3, hc_func="agnes"),
        lambda: factoextra.eclust(usa(), "pam", 3, graph=False),
        lambda: factoextra.eclust(bare(), "diana", 3, graph=False),
        lambda: factoextra.eclust(usa(), k_max=3, nboot=3, graph=False),
        lambda: factoextra.hkmeans(usa(), 2),
        lambda: r.clusGap(usa(), r.pam, 3, B=2),
        lambda: r.prcomp(usa()),
        lambda: r.mona(r.data("animals")),
    ],
)
def test_other_results_come_back_in_their_class(make):
    result = make()
    stored = stored_and_read(lambda: result)()
    assert (type(stored), str(stored)) == (type(result), str(result))
    r.verify(result, stored, tolerance=0).raise_if_different()


def test_a_frame_keeps_its_types():
    pd.testing.assert_frame_equal(stored_and_read(mixed)(), mixed())


def test_dates_stay_dates():
    days = pd.DataFrame({"day": ["2020-01-31", None], "time": ["2020-01-31 10:30", None]})
    days = days.apply(pd.to_datetime).astype("datetime64[s]")
    pd.testing.assert_frame_equal(stored_and_read(lambda: days)().astype("datetime64[s]"), days)


def test_a_dendrogram_of_dates_is_labelled_with_text():
    tree = r.hclust(r.dist(pd.Series([0, 1], pd.to_datetime(["2020-01-01", None]))))
    stored = stored_and_read(lambda: r.as_dendrogram(tree))()
    assert r.labels(stored).fillna("none").tolist() == ["2020-01-01", "none"]


def test_a_dendrogram_keeps_its_leaves():
    tree = r.rev(r.as_dendrogram(r.hclust(r.dist(usa()))))
    assert stored_and_read(lambda: tree)().nodes == tree.nodes


@pytest.mark.parametrize("name", ["gzip", "xz", "bzip2", "ascii", "version2"])
def test_each_of_r_s_formats(name):
    # R's ASCII format keeps 16 digits.
    assert r.verify(r.agnes(usa()), FILES / f"{name}.rds", tolerance=1e-15 * (name == "ascii"))


def test_a_workspace():
    variables = r.read_rds(FILES / "workspace.RData")
    pd.testing.assert_frame_equal(variables["mixed"], mixed())
    assert variables["named"].to_dict() == {"99999": 1, "100000": 2}
    assert variables["latin"] == "año"
    assert r.cutree(variables["tree"], 2).index.equals(usa().index)
    assert r.labels(variables["dendrogram"]).equals(usa().index[variables["tree"].order - 1])


def test_what_the_first_release_stored_still_opens():
    stored = r.read_rds(FILES / "stored-by-0.1.rds")
    assert list(stored) == list(OBJECTS)
    for code, make in OBJECTS.items():
        r.set_seed(1)
        assert r.verify(make(), stored[code]).ok, code


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "neither an .rds nor"),
        (b"a,b\n1,2\n", "neither an .rds nor"),
        ((FILES / "gzip.rds").read_bytes()[:-30], "damaged"),
        (gzip.decompress((FILES / "gzip.rds").read_bytes())[:-30], "damaged"),
        ((FILES / "sequence.rds").read_bytes(), "over the limit of 1,000 MB"),
    ],
    ids=range(5),
)
def test_a_bad_file_is_refused(content, cause):
    Path("bad.rds").write_bytes(content)
    with pytest.raises(r.RError, match=cause):
        r.read_rds("bad.rds")


def test_the_limit_is_on_the_unpacked_size(monkeypatch):
    r.write_rds(np.zeros(10**6), "zeros.rds")
    monkeypatch.setattr(_decode, "MAX_BYTES", 10**6)
    with pytest.raises(r.RError, match="unpacked, is over the limit"):
        r.read_rds("zeros.rds")


def test_a_malformed_result_is_refused():
    tree = r.hclust(r.dist(usa()))
    r.write_rds(r.Hclust(tree.merge, tree.height[1:], tree.order), "tree.rds")
    with pytest.raises(r.RError, match="10 heights for 11 merges"):
        r.read_rds("tree.rds")


def test_what_r_cannot_hold_leaves_no_file():
    with pytest.raises(r.RError, match="nothing like a function"):
        r.write_rds({"f": usa}, "object.rds")
    assert not list(Path().iterdir())


@pytest.mark.live
def test_r_takes_our_files_for_its_own():
    script = [f"source({str(FILES.parents[1] / 'harness' / 'session.R')!r})"]
    for number, (code, make) in enumerate(OBJECTS.items()):
        r.set_seed(1)
        r.write_rds(make(), f"{number}.rds")
        script.append(f"""
            {SETUP}; theirs <- short_call({code}); ours <- readRDS('{number}.rds')
            stopifnot(identical(capture.output(ours), capture.output(theirs)))
            stopifnot(identical(class(ours), class(theirs)), length(ours) == length(theirs))
            if (inherits(ours, c('hclust', 'twins'))) {{
              plot(as.dendrogram(ours))
              if (length(ours$order) > 2) plot(ours)
              stopifnot(identical(cutree(ours, 2), cutree(theirs, 2)))
            }}""")
    r.write_rds(r.as_dendrogram(r.hclust(r.dist(usa()))), "dendrogram.rds")
    script.append(
        "stopifnot(all.equal(readRDS('dendrogram.rds'), as.dendrogram(hclust(dist(usa)))))"
    )
    Path("check.R").write_text("\n".join(script))
    subprocess.run(["Rscript", "check.R"], check=True)


@pytest.mark.live
def test_a_list_as_a_column_and_na_as_a_level():
    from rpy2 import robjects

    frame = r.from_r(robjects.r("data.frame(a = addNA(c(NA, 'x')), b = I(list(1, 'y')))"))
    assert (frame["a"].cat.codes.tolist(), frame["b"].tolist()) == ([-1, 0], [1, "y"])


@pytest.mark.live
@pytest.mark.parametrize("code", OBJECTS)
def test_rpy2_objects(code):
    from rpy2 import robjects

    r.set_seed(1)
    ours, theirs = OBJECTS[code](), robjects.r(f"library(cluster); {SETUP}; {code}")
    assert str(r.from_r(theirs)) == str(ours)
    assert list(r.to_r(ours).rclass) == list(theirs.rclass)
    assert r.verify(r.to_r(ours), theirs).ok
