"""Every kind of item in R's files. `files/write.R` and `files/write-current.R` wrote them."""

import gzip
import random
import struct
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rcompat as r
from rcompat._core.atomic import as_atomic
from rcompat._core.robject import Placeholder, RObject
from rcompat._files.decode import decode, read_file
from tests.io import released

FILES = Path(__file__).with_name("files")
pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def usa():
    return r.data("USArrests").head(12)


@pytest.mark.parametrize("form", ["", "-ascii", "-hexadecimal", "-version2", "-native"])
def test_every_type_of_item(form):
    x = r.readRDS(FILES / f"types{form}.rds")
    assert " ".join(x["odd"]) == (
        "<BUILTIN> <SPECIAL> <BASEENV> <EMPTYENV> <GLOBALENV> <NAMESPACE> <NAMESPACE> <PACKAGE> "
        "<MISSINGARG> <SYM> <EXPR> <ENV> <ENV> <EXTPTR> <WEAKREF> <CLO> <BCODE> <CLO> <ENV> "
        "FUN(...) dist(...) ~(...)"
    )
    np.testing.assert_array_equal(x["raw"], np.array([0, 255], np.uint8), strict=True)
    np.testing.assert_array_equal(x["complex"], [1 + 2j, np.nan])
    assert (x["box"], x["pairs"]) == ({"x": None, "y": 1}, [1, 2])
    assert x["sorted"].to_dict() == {"a": 1, "b": 2}
    np.testing.assert_array_equal(x["doubles"], [1.0, 2.0, 3.0], strict=True)
    assert x["text"].tolist() == ['a b\n"é?\\', None, ""]
    assert x["deferred"].tolist() == ["1e+05", None, "0.1"]
    assert x["x"].to_dict() == {"x": 1}


@pytest.mark.live
def test_a_workspace_with_a_plot_a_model_and_a_function():
    """R writes it afresh, because such a file holds the code of R's own functions."""
    script = """plot <- ggplot2::ggplot(cars, ggplot2::aes(speed, dist)) + ggplot2::geom_point()
        model <- glm(am ~ wt, binomial, mtcars)
        groups <- cutree(hclust(dist(head(USArrests, 12))), 3)
        save(plot, model, mean, groups, file = "plot.RData")"""
    subprocess.run(["Rscript", "-e", script], check=True)
    variables = r.load("plot.RData")
    assert (variables["plot"], variables["mean"]) == ("<ggplot>", "<CLO>")
    assert variables["model"]["coefficients"].round(3).tolist() == [12.040, -4.024]
    assert variables["groups"].equals(r.cutree(r.hclust(r.dist(usa())), 3))
    plot, _, function, _ = (x.content for x in read_file("plot.RData")[0].content)
    assert (type(plot), plot.kind, function.kind) == (Placeholder, "plot", "function")


def test_variables_that_cannot_be_read_are_named_and_the_rest_kept():
    with pytest.warns(r.RWarning) as caught:
        variables = r.load(FILES / "partly.RData")
    assert variables == {"before": 1, "after": {"label": 2}}
    said = {str(warning.message).split("'")[1]: str(warning.message) for warning in caught}
    assert list(said) == ["huge", "deep", "broken"]
    assert "over the limit" in said["huge"]
    assert "nested too deeply" in said["deep"]


def test_workspaces_of_many_variables_and_of_none():
    assert r.read_rds(FILES / "many.RData") == {f"v{n}": n for n in range(1, 1101)}
    assert r.load(FILES / "empty.RData") == {}


def test_load_assigns_and_lists_the_variables(capsys):
    mine = {"kept": 1}
    r.load(FILES / "workspace.RData", mine, verbose=True)
    assert (mine["kept"], mine["latin"]) == (1, "año")
    assert capsys.readouterr().out.startswith("Loading objects:\n  code\n  mixed\n")


def test_each_of_r_s_readers_points_to_the_other():
    with pytest.raises(r.RError, match=r"unknown input format.*which load reads"):
        r.readRDS(FILES / "workspace.RData")
    with pytest.raises(r.RError, match=r"bad restore file magic number.*which readRDS reads"):
        r.load(FILES / "gzip.rds")


def test_a_list_column_is_read_as_a_short_list_is():
    x = r.readRDS(FILES / "cells.rds")
    expected = list(map(repr, x["cells"]))
    assert expected[:2] == ["array([1, 2, 3])", "2.5"]
    assert list(map(repr, x["column"]["cells"])) == expected * 20
    assert list(map(repr, x["long"])) == [*expected * 20, "'<GLOBALENV>'"]
    parts = read_file(FILES / "cells.rds")[0].content[1].content[1].content
    assert (parts[-8].content.tolist(), parts[-7].content) == (["a", None], None)


@pytest.mark.live
def test_a_list_column_of_compact_and_named_vectors():
    from rpy2 import robjects

    cells = r.from_r(robjects.r("lapply(1:200, function(i) if (i %% 3) i:300 else c(a = i))"))
    assert [cell.tolist() for cell in cells] == [
        list(range(i, 301)) if i % 3 else [i] for i in range(1, 201)
    ]
    cells[2].index.name = "mine"
    assert (cells[5].index.tolist(), cells[5].index.name) == (["a"], None)


def test_a_table_is_still_one_when_written_back():
    r.saveRDS(r.readRDS(FILES / "tables.rds"), "again.rds")
    for table in read_file("again.rds")[0].content:
        assert table.r_class == ("table",)
    one, two, four = r.readRDS("again.rds").values()
    assert (one["8"], two["1", "4"], two.dnn) == (14, 8, ("am", ""))
    assert (four["Crew", "Male", "Adult", "No"], four.dnn[0]) == (670, "Class")


def test_dates_that_are_far_off_or_infinite():
    r.saveRDS(RObject(as_atomic([2932896.0, np.inf, 0.5]), {"class": ["Date"]}), "x.rds")
    days = r.readRDS("x.rds").astype("datetime64[D]")
    assert days.astype(str).tolist() == ["9999-12-31", "NaT", "1970-01-01"]


@pytest.mark.live
@pytest.mark.parametrize("scipen", [0, 10, -3])
def test_numbers_that_r_has_yet_to_turn_into_text(scipen):
    from rpy2 import robjects

    deferred, written = r.from_r(
        robjects.r(f"""local({{
            old <- options(scipen = {scipen}); on.exit(options(old))
            x <- c(outer(c(1, -12, 12345, 0.25, 0), 10^(0:9)))
            list(as.character(x), paste0(as.character(x)))
        }})""")
    )
    assert deferred.tolist() == written.tolist()


def test_a_result_that_lacks_a_component_is_a_dict():
    r.saveRDS(RObject([[1, 2, 1], 2], {"names": ["cluster", "iter"], "class": ["kmeans"]}), "x.rds")
    fit = r.readRDS("x.rds")
    assert (type(fit), fit["cluster"].tolist(), fit["iter"]) == (dict, [1, 2, 1], 2)


def test_integer64():
    x = r.readRDS(FILES / "integer64.rds")
    assert x["whole"].tolist() == [5, -1, 2**53 + 1]
    np.testing.assert_array_equal(x["small"], [5, -1, np.nan])
    assert x["large"].tolist() == [2**53 + 1, -1, pd.NA]
    r.saveRDS(x, "again.rds")
    pd.testing.assert_frame_equal(r.readRDS("again.rds"), x)


def test_unmarked_text_is_in_the_writer_s_encoding():
    assert r.readRDS(FILES / "cp1251.rds") == {"Москва": "Москва", "latin": "año", "marked": "京"}


def test_an_unknown_encoding_is_named():
    content = gzip.decompress((FILES / "cp1251.rds").read_bytes()).replace(b"CP1251", b"CP9999")
    with pytest.warns(r.RWarning, match="conversion from 'CP9999'"):
        decode(content, "x")


def test_an_open_file():
    with (FILES / "many.RData").open("rb") as file:
        assert r.load(file)["v7"] == 7
    with (FILES / "ascii.rds").open() as file, pytest.raises(r.RError, match="mode 'rb'"):
        r.readRDS(file)


def test_zstd():
    assert r.verify(r.agnes(usa()), FILES / "zstd.rds", tolerance=0)


OPTIONS = [
    ({"compress": False}, b"X\n\0\0\0\3"),
    ({"compress": False, "version": 2}, b"X\n\0\0\0\2"),
    ({"compress": False, "ascii": True}, b"A\n3\n"),
    ({"compress": "bzip2"}, b"BZh"),
    ({"compress": "xz"}, b"\xfd7zXZ"),
    ({"compress": "zstd"}, b"\x28\xb5"),
]


@pytest.mark.parametrize(("options", "start"), OPTIONS)
def test_the_options_of_saverds(options, start):
    r.saveRDS(usa(), "x.rds", **options)
    assert Path("x.rds").read_bytes().startswith(start)
    pd.testing.assert_frame_equal(r.readRDS("x.rds"), usa())


def test_bad_options_of_saverds():
    with pytest.raises(r.RError, match="invalid 'compress' argument: zip"):
        r.saveRDS(1, "x.rds", compress="zip")
    with pytest.raises(r.RError, match="non-empty"):
        r.saveRDS(1)
    with pytest.raises(NotImplementedError, match="refhook"):
        r.saveRDS(1, "x.rds", refhook=print)
    assert not list(Path().iterdir())


def test_more_of_what_the_first_release_stored_opens_whole():
    with r.set_reference(R="4.2"):  # or the draws after eclust would warn of drift
        stored, made = r.read_rds(FILES / "stored-by-0.1-more.rds"), released.results()
    assert list(stored) == list(made)
    pd.testing.assert_frame_equal(
        stored.pop("frame").astype({"day": "datetime64[s]"}), made["frame"]
    )
    assert stored.pop("dendrogram").nodes == made["dendrogram"].nodes
    for name, result in stored.items():
        assert r.verify(made[name], result).ok, name


def serialised(*integers):
    return b"X\n" + struct.pack(f">{3 + len(integers)}i", 2, 0x040202, 0x020300, *integers)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (serialised(14, 2**31 - 1), "claims 2,147,483,647 elements"),
        (serialised(19, -1, 2**20, 0), "claims"),
        (serialised(16, -5), "claims -5"),
        (serialised(3, 254, 14, -9, 254), "claims -9"),
        (serialised(16, 1, 9, 2**30), "ends too soon"),
        (serialised(3, 254, 19, 10**7), "cut short"),
        (serialised(16, 1, 13, 1, 1), "a string was expected"),
        (serialised(99), "unknown type 99"),
        (serialised(0x5FF), "damaged"),
        (serialised(*[19, 1] * 5000, 254), "nested too deeply"),
        (b"X\n" + struct.pack(">3i", 4, 0, 0), "version 4"),
        (b"RDX2\n" + serialised(2, 14, 5), "ends too soon"),
    ],
    ids=range(12),
)
def test_impossible_contents_are_refused(content, cause):
    with pytest.raises(r.RError, match=cause):
        decode(content, "x")


@pytest.mark.filterwarnings("ignore::rcompat.RWarning")
@pytest.mark.parametrize("name", ["types", "types-ascii", "cells", "gzip"])
def test_damage_anywhere_gives_r_s_error_or_a_value(name):
    whole, draw = gzip.decompress((FILES / f"{name}.rds").read_bytes()), random.Random(1)
    for _ in range(60):
        at = draw.randrange(len(whole))
        with pytest.raises(r.RError):
            decode(whole[:at], "x")
        Path("x.rds").write_bytes(whole[:at] + draw.randbytes(1) + whole[at + 1 :])
        try:
            r.read_rds("x.rds")
        except r.RError:
            continue


@pytest.mark.live
def test_r_reads_what_saverds_writes():
    frame = usa().assign(text=["é ?\n", None] * 6)
    for number, (options, _) in enumerate(OPTIONS[:-1]):
        r.saveRDS(frame, f"{number}.rds", **options)
    r.saveRDS(r.readRDS(FILES / "integer64.rds")["large"].array, "large.rds")
    r.saveRDS(r.readRDS(FILES / "tables.rds"), "tables.rds")
    script = f"""
        stopifnot(identical(readRDS("tables.rds"), readRDS({str(FILES / "tables.rds")!r})))
        usa <- transform(head(USArrests, 12), text = c("\\u00e9 ?\\n", NA))
        for (n in 0:4) stopifnot(identical(c(readRDS(paste0(n, ".rds"))), c(usa)))
        large <- readRDS({str(FILES / "integer64.rds")!r})$large
        stopifnot(identical(serialize(readRDS("large.rds"), NULL), serialize(large, NULL)))"""
    Path("check.R").write_text(script)
    subprocess.run(["Rscript", "check.R"], check=True)


@pytest.mark.live
def test_eclust_with_its_plot():
    script = """pdf(NULL); set.seed(1)
        saveRDS(factoextra::eclust(scale(USArrests), "kmeans", k = 3), "x.rds", compress = FALSE)"""
    subprocess.run(["Rscript", "-e", script], check=True)
    fit = r.readRDS("x.rds")
    assert (fit.clust_plot, fit.nbclust, len(fit.cluster)) == ("<ggplot>", 3, 50)
