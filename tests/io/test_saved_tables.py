"""Tables as people save them give the clean table, or an error that says what to do."""

import io
import zipfile

import openpyxl
import pandas as pd
import pytest

import rcompat as r
from rcompat._files.access import replacing
from rcompat._files.compression import METHODS, packed
from rcompat._files.tables.cells import MAX_BYTES

ROWS = [["Town", "Rain", "Days"], ["La Coruña", 13.2, 236], ["Québec", 0.5, 63], ["Oslo", -8, 9]]
EXPECTED = pd.DataFrame(ROWS[1:], columns=ROWS[0])
CLEAN = "".join(",".join(map(str, row)) + "\n" for row in ROWS)
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
SPACES = CLEAN.replace(",", "  ").replace("La Coruña", '"La Coruña"')


def read(content, **options):
    return r.read_csv(
        io.BytesIO(content.encode() if isinstance(content, str) else content), **options
    )


def workbook(*sheets, corner=(1, 1)):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for i, row in enumerate(rows, corner[0]):
            for j, value in enumerate(row, corner[1]):
                sheet.cell(i, j, value)
    book.save(content := io.BytesIO())
    return content.getvalue()


SAME = (
    {
        "semicolons": SEMICOLONS,
        "tabs": CLEAN.replace(",", "\t"),
        "tabs and decimal commas": SEMICOLONS.replace(";", "\t"),
        "spaces": SPACES,
        "spaces and decimal commas": SPACES.replace(".", ","),
        "quoted decimal commas": CLEAN.replace("13.2", '"13,2"').replace("0.5", '"0,5"'),
        "padding": CLEAN.replace(",", " , "),
        "separate accents": CLEAN.replace("é", "e\u0301"),
        "typeset minus": CLEAN.replace("-", "\N{MINUS SIGN}"),
        "crlf": CLEAN.replace("\n", "\r\n"),
        "cr": CLEAN.replace("\n", "\r"),
        "empty rows": "\n" + CLEAN.replace("\nOslo", "\n  \n,,\nOslo") + ",,\n\n",
        "closing separators": CLEAN.replace("\n", ",\n"),
        "closing separators below the header": CLEAN.replace("\n", ",\n").replace("Days,", "Days"),
        "title": "Rain in three towns, 2021\n\n" + CLEAN,
        "padded title": "Rain;;\nRows;3;\n;;\n" + SEMICOLONS,
        "long title above spaces": "Rain in three towns in 2021\n" + SPACES,
        "title as wide as the spaced table": "Rain in 2021\n\n" + SPACES,
        "title with a comma": "Rain, by town\n" + CLEAN,
        "facts above": "Source,INE\nYear,2021\n\n" + CLEAN,
        "padding after quotes": CLEAN.replace("Oslo,", '"Oslo" ,'),
        "DOS's end of file": CLEAN + "\x1a",
        "hint for Excel": "sep=;\n" + SEMICOLONS,
        "xlsx": workbook(ROWS),
        "xlsx with a margin and a title": workbook([["Rain"], [], *ROWS], corner=(2, 3)),
    }
    | {
        encoding: CLEAN.encode(encoding)
        for encoding in (
            "utf-8",
            "utf-8-sig",
            "utf-16",
            "utf-16-le",
            "utf-16-be",
            "utf-32",
            "cp1252",
        )
    }
    | {method: packed(CLEAN.encode(), method) for method in METHODS}
)


@pytest.mark.parametrize("form", SAME)
def test_ordinary_forms_give_the_clean_table(form):
    pd.testing.assert_frame_equal(read(SAME[form]), EXPECTED, check_exact=True)


CLEAN_IN_THEIR_WAY = [
    ("town\nNew York\nSan Diego\n", {"town": ["New York", "San Diego"]}),
    ("who\nBob\nMary Ann\nJo Ann\n", {"who": ["Bob", "Mary Ann", "Jo Ann"]}),
    ("a b c\nu v w\nx y z\n", {"a": ["u", "x"], "b": ["v", "y"], "c": ["w", "z"]}),
    ("Rain\ntown,mm\nx,2\ny,4\n", {"town": ["x", "y"], "mm": [2, 4]}),
    ("People\n\na,b\nx,y\nz,w\n", {"a": ["x", "z"], "b": ["y", "w"]}),
    ("GDP, in euros\n\n2019,2020\n1,2\n3,4\n", {"2019": [1, 3], "2020": [2, 4]}),
    ('"x"\n1,5\n2,25\n', {"x": [1.5, 2.25]}),
    ('"a" "b"\nTRUE "x;y"\n', {"a": [True], "b": ["x;y"]}),
    ('"5","7"\n1,2\n3,4\n', {"5": [1, 3], "7": [2, 4]}),
    ("0,1,2\n.5,1.5,2.5\n", {"0": [0.5], "1": [1.5], "2": [2.5]}),
    (",0\n0,7\n1,8\n", {"": [0, 1], "0": [7, 8]}),
    ("a,b\nx,some\ny,none\nz,total\n", {"a": list("xyz"), "b": ["some", "none", "total"]}),
    ('"a" "b"\n1 "x \\"y\\""\n2 "z"\n', {"a": [1, 2], "b": ['x "y"', "z"]}),
]


@pytest.mark.parametrize(("content", "columns"), CLEAN_IN_THEIR_WAY)
def test_narrow_tables_text_and_numeric_names(content, columns):
    assert read(content, check_names=False).to_dict("list") == columns


DOUBTFUL = [
    ("a b\n'New York' 1\n'Los Angeles' 2\n", "line 2, column 1.*quote=", {"quote": "'"}, [1, 2]),
    ("a b\nu v\nx y\n", "line 1.*sep=''", {"sep": ""}, ["v", "y"]),
    (",3,4\n2,3,3\n2,1,5\n", "line 1, column 2.*header=False", {"header": False}, [4, 3, 5]),
    ("1999,2001\n1950,1960\n", "line 1.*header=False", {"header": False}, [2001, 1960]),
    ("a,b\nx,1\ny,2\n,\nSource: INE,\n", "line 5, column 1.*nrows=2", {"nrows": 2}, [1, 2]),
    ('a,b\nx,"1,234"\ny,56\n', "line 2, column 'b'.*thousands=','", {"thousands": ","}, [1234, 56]),
    ("a\tb\nx\t1,234\ny\t56\n", "line 2, column 'b'.*dec=','", {"dec": ","}, [1.234, 56]),
    ("a;b\nx;1.234\ny;56\n", "line 2, column 'b'.*thousands='.'", {"thousands": "."}, [1234, 56]),
    ("a;b\nx;1\xa0234,5\ny;5\n", "line 2.*thousands=' '", {"thousands": " "}, [1234.5, 5]),
    ("a;b\n1.5;2,5\n2;3,5\n", "line 2, column 'b'.*mixes", {"dec": ","}, [2.5, 3.5]),
    ("x\n1,5\n2,5\n", "line 2.*dec=','", {"dec": ","}, [1.5, 2.5]),
    ("1.5,2\n3,4\n", "line 1, column 1.*header=False", {"header": False}, [2, 4]),
    ("a,b\nkg,m\n1,2\n3,4\n", "line 2, column 1.*skip=1", {"skip": 1}, [2, 4]),
    ("a,b\nx,1\ny,2\nTotal,3\n", "line 4, column 1.*nrows=2", {"nrows": 2}, [1, 2]),
    ("a,b\n1,2\n3,4\n5\n", "line 4.*column 1.*nrows=2", {"nrows": 2}, [2, 4]),
    ('a,b\n"x,1\ny,2\n', "line 2.*quote=''", {"quote": ""}, [1, 2]),
    ("a,b\n北京,1\n".encode("gbk"), "line 2, byte 1.*encoding=", {"encoding": "gbk"}, [1]),
    (b"a,b\ncaf\xe9\x81,1\n", "encoding='latin1' reads it", {"fileEncoding": "latin1"}, [1]),
]


@pytest.mark.filterwarnings("ignore:a column of numbers")
@pytest.mark.parametrize(("content", "message", "option", "last_column"), DOUBTFUL)
def test_a_doubt_names_the_place_and_the_option(content, message, option, last_column):
    with pytest.raises(r.RError, match=message):
        read(content)
    assert read(content, **option).iloc[:, -1].tolist() == last_column


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a,b\n1,2\n3,4,5\n6,7\n", "line 3 did not have 2 elements"),
        ("a,b\né,1\n".encode() + b"\xe9,2\n", "line 3, byte 1"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (workbook(ROWS)[:-40], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "save it as plain .xlsx"),
        (workbook([[1]], corner=(1_000_000, 16_000)), "over the limit of 20,000,000"),
        (b"X\n\0\0\0\3", "read_rds"),
        *((packed(CLEAN.encode(), method)[:-9], "cut short") for method in METHODS),
    ],
    ids=range(11),
)
def test_what_cannot_be_read_is_refused(content, cause):
    with pytest.raises(r.RError, match=cause):
        read(content)


def test_r_s_rarer_options_work_or_are_refused_by_name():
    table = r.read_csv(text=["a,b", "1,2\0", "3,4"], skipNul=True, encoding="unknown")
    assert table.to_dict("list") == {"a": [1, 3], "b": [2, 4]}
    for option in ({"numerals": "no.loss"}, {"blank_lines_skip": False}, {"flush": True}):
        with pytest.raises(NotImplementedError, match=f"{next(iter(option))}: read_table"):
            r.read_csv(text="a\n1", **option)


def test_a_stray_word_is_pointed_out():
    with pytest.warns(r.RWarning, match="line 3, column 'Rain' holds '#N/A'"):
        table = read(CLEAN.replace("0.5", "#N/A"))
    assert table["Rain"].tolist() == ["13.2", "#N/A", "-8"]


@pytest.mark.parametrize(
    ("row", "remedy"),
    [
        ("1,(3.5)", "has it as -3.5"),
        ("1,3.5-", "has it as -3.5"),
        ("1,\uff11\uff0e\uff15", "has it as 1.5"),
        ("1,12 %", "has it as 12"),
        (",-", "if that line gives the units"),
    ],
)
def test_a_number_in_another_spelling_is_not_called_missing(row, remedy):
    with pytest.warns(r.RWarning, match=f"line 2, column 'b'.*{remedy}"):
        read(f"a,b\n{row}\n2,4\n3,5\n")


def test_a_sheet_goes_by_name_or_number():
    content = workbook(ROWS, [["x"], [1], [2]])
    assert read(content, sheet=2).equals(read(content, sheet="Sheet1"))
    assert read(content, sheet=2)["x"].tolist() == [1, 2]


def test_a_sheet_that_is_passed_over_is_mentioned():
    content = workbook([["About"], ["Year", 2021]], ROWS)
    with pytest.warns(r.PitfallWarning, match="sheet 'Sheet1' was read: the first, 'Sheet',"):
        pd.testing.assert_frame_equal(read(content), EXPECTED)


def test_a_panic_in_the_workbook_reader_is_an_error(monkeypatch):
    class PanicException(BaseException):
        pass

    def panic(book, sheet):
        raise PanicException("index out of bounds")

    monkeypatch.setattr("rcompat._files.tables.workbook._chosen_sheet", panic)
    with pytest.raises(r.RError, match=r"damaged.*index out of bounds"):
        read(workbook(ROWS))


def test_a_title_above_a_header_that_ends_in_a_separator():
    table = read("Rain\n\n" + CLEAN.replace("Days", "Days,"))
    pd.testing.assert_frame_equal(table, EXPECTED.assign(X=float("nan")))


@pytest.mark.parametrize("method", METHODS)
def test_the_limit_is_on_the_unpacked_text(method, monkeypatch):
    monkeypatch.setattr("rcompat._files.tables.table.MAX_BYTES", 10**5)
    with pytest.raises(r.RError, match="unpacked, is over the limit"):
        read(packed(b"1,2\n" * 10**5, method))


@pytest.mark.parametrize("reader", [r.read_csv, r.read_table])
def test_a_shortage_of_memory_gives_the_need(reader, monkeypatch):
    monkeypatch.setattr("rcompat._core.memory.available_memory", lambda: 10**6)
    with pytest.raises(MemoryError, match=r"\d (cells|lines) needs \d+ MB, but 1 MB is available"):
        reader(io.StringIO("1 2 3\n" * 400_000))


def test_memory_that_runs_out_midway_is_explained(monkeypatch):
    def exhaust(*arguments):
        raise MemoryError

    monkeypatch.setattr("rcompat._files.tables.delimited.collect", exhaust)
    with pytest.raises(MemoryError, match="12 cells needs more than 1 MB"):
        read(CLEAN)


def test_large_files_are_refused_unread(tmp_path):
    with (tmp_path / "large.csv").open("wb") as sparse:
        sparse.truncate(MAX_BYTES + 1)
    with zipfile.ZipFile(tmp_path / "large.xlsx", "w") as archive:
        archive.writestr("xl/workbook.xml", "")
        archive.infolist()[0].file_size = MAX_BYTES + 1
    for name in ("large.csv", "large.xlsx"):
        with pytest.raises(r.RError, match="over the limit of 250 MB"):
            r.read_csv(tmp_path / name)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (file := tmp_path / "groups.csv").write_text("old")

    def write_half():
        with replacing(file) as temporary:
            temporary.write_text("half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_half()
    assert [found.read_text() for found in tmp_path.iterdir()] == ["old"]
