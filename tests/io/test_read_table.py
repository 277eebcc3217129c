"""`read.table` and its family, by R's own rules."""

import io

import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, live

cases = Cases(__name__)


def in_r(value):
    if isinstance(value, dict):
        return f"c({', '.join(f'{name} = {in_r(v)}' for name, v in value.items())})"
    if isinstance(value, list):
        return f"c({', '.join(map(in_r, value))})"
    return (
        {True: "TRUE", False: "FALSE", None: "NA"}[value]
        if value is None or isinstance(value, bool)
        else repr(value)
    )


def r_call(function, options):
    given = "".join(f", {name.replace('_', '.')} = {in_r(v)}" for name, v in options.items())
    given = given.replace("row.names = FALSE", "row.names = NULL")
    return f"{function.replace('_', '.')}(text = text{given})"


def add(text, function="read_table", **options):
    code = r_call(function, options)
    cases.add(
        f"{code} {text!r}", code, lambda text: getattr(r, function)(text=text, **options), text=text
    )


FIVE = "1 2\n" * 5
for text in [
    "a b\n1 2", "a\nx 2", "a\n007 2\n8 3", "a b c\n1 2", "it's 1\nb 2", "'a b'c 1 2\n\"b\" 2 3 4",
    r'''"a\"b" "c\\d" "e\nf" g\h''', '"a\nb" 1\nc 2', '"1" "NA" "T"', "a#b c", "'a#b' c# d",
    "# note\n\n a\t1\n  \nb  2 #c", "", "#a", "  ", 'a\n""\nb', "a\nNA 1", "a\nx 1\nx 2",
    "true 1L 1d2 0x1A 1e5 NaN\nfalse 2 2 2 2 2", "\N{MINUS SIGN}1 2",
    FIVE + "\n1 2 3", FIVE + "1 2 3 4", "\n\n" + FIVE + "1",
]:  # fmt: skip
    add(text)
for text in [
    'a"b,c"d,1',
    r'"a""b", "x" ,"a\"', ' "a " , b ,  1 , 2, T ,NA , NA', '" 1",  ,"NA","",\n2,3,x,4,',
    "1,2\n  \n3,4", "1,2\n,\n3,4", "a,b #c", "1,2\n" * 5 + "1,2,\n1,",
]:  # fmt: skip
    add(text, sep=",")
    add(text, sep=",", strip_white=True)
for text, options in [
    ("a\nx 2", {"header": False}),
    ("a\nx 2 3", {"header": True}),
    ("a b\n\n#c\n1", {"header": True}),
    ("a b", {"header": True}),
    (" a b , NA,\n1,2,3", {"header": True, "sep": ","}),
    ("1a a-b\n1 2", {"header": True, "check_names": False}),
    ("a 1\n\n#c\nb", {"blank_lines_skip": False}),
    (FIVE + "1 2 3", {"fill": True}),
    (FIVE + "1 2 3", {"flush": True}),
    ("a b\nc\nd e f", {"fill": True, "header": False}),
    ("a  b", {"sep": " "}),
    ("it's 'a b'", {"quote": ""}),
    ("a#b %c", {"comment_char": "%"}),
    ("1,5 2.5", {"dec": ","}),
    ("a,-99, -99,NA", {"sep": ",", "na_strings": ["-99", "a"]}),
    ("it's\n1 2\n3 4 5", {"skip": 1, "nrows": 1}),
    ("a b\n3 4\n1 2 3", {"header": True, "nrows": 1}),
    ("1 2", {"skip": 5}),
    ("1 2", {"nrows": 0}),
    ("", {"col_names": ["a", "b"]}),
    ("1 2", {"col_names": ["a", "b", "c"]}),
    ("1 2", {"col_names": ["a", "b", "c"], "fill": True}),
    ("x y\n1 2", {"col_names": ["a b", "a b"], "header": True}),
    ("x y\n1 2", {"col_names": "a", "header": True}),
    ("x y\nr 1 2", {"col_names": ["a", "b"]}),
    ("007 1\n8 2", {"row_names": 1}),
    ("a 1\nb 2", {"row_names": "V1", "stringsAsFactors": True}),
    ("a 1\nb 2", {"row_names": ["x", "y"]}),
    ("a\n01 1", {"row_names": False}),
    ("b 1\nA 2\na 3\nNA 4", {"stringsAsFactors": True}),
    ("a b\nr 1 2", {"colClasses": ["character", "numeric"]}),
    ("a b\nr 1 2", {"colClasses": {"b": "factor", "z": "numeric"}}),
    ("1 2 3", {"colClasses": ["NULL", None]}),
    ("1 2", {"colClasses": ["integer", "factor", "numeric"]}),
    ("007 NA", {"colClasses": "character", "as_is": False}),
    ("10\n9\nNA", {"colClasses": "factor"}),
    ("1 ,NA\n2,3", {"colClasses": "integer", "sep": ","}),
    ("1.0", {"colClasses": "integer"}),
    ("3000000000", {"colClasses": "integer"}),
    ("1.5 x", {"colClasses": "numeric"}),
    ("true NA\nF False", {"colClasses": "logical"}),
    ("1", {"colClasses": "logical"}),
    ("x", {"colClasses": "Date"}),
    ("x", {"colClasses": "ordered"}),
    ("12345678901234567890 1.5 9007199254740992", {"numerals": "no.loss"}),
    ("0.12345678901234567 1.5", {"numerals": "warn"}),
    ("1 2", {"sep": ",,"}),
    ("1 2", {"comment_char": "##"}),
    *(("a b c", {"as_is": kept}) for kept in (False, 2, ["V1", "z"], [True, False], [1, 3], 4)),
    ("a b\nr x y", {"as_is": 2}),
]:
    add(text, **options)
add('a\tb c\tc\nit\'s #1\t1.5\n"x"\t2\t3', "read_delim")
add("a\tb\n1,5\t2.5", "read_delim2")
add("a;b;\n x;1,5\ny;", "read_csv2")
add("x;1,5", "read_csv2", header=False, row_names=1, colClasses=["character", "numeric"])

test_recorded = cases.as_test()


def test_dates_and_times():
    text = "2020-01-31,2020/1/2 10:30\nNA,2020/01/03 01:02:03\n"
    table = r.read_table(text=text, sep=",", colClasses=["Date", "POSIXct"])
    assert table["V1"].isna().tolist() == [False, True]
    assert [str(table["V1"][0]), *map(str, table["V2"])] == [
        "2020-01-31 00:00:00", "2020-01-02 10:30:00", "2020-01-03 01:02:03",
    ]  # fmt: skip


def test_files_in_other_encodings_and_with_nuls():
    moscow = "Москва 1\r\n".encode("cp1251")
    assert r.read_table(io.BytesIO(moscow), fileEncoding="CP1251")["V1"][0] == "Москва"
    assert r.read_table(io.BytesIO(b"\x81\xe9 1\n"), encoding="latin1")["V1"][0] == "\x81é"
    assert r.read_table(io.BytesIO(b"10 200\x00\n"), skipNul=True)["V2"][0] == 200


def test_what_r_garbles_is_refused_or_pointed_out():
    with pytest.raises(r.RError, match=r"EOF within quoted string.*line 2"):
        r.read_table(text="a,1\nit's,2\nb,3", sep=",")
    with pytest.warns(r.PitfallWarning, match="line 6 has more fields"):
        r.read_table(text=FIVE + "1 2 3 4")
    with pytest.warns(r.RWarning, match="not a multiple"):
        assert r.read_table(io.StringIO(FIVE + "1")).shape == (6, 2)
    with pytest.raises(NotImplementedError, match="allowEscapes"):
        r.read_table(text="1", allowEscapes=True)


CELLS = ["1", "2.5", "a", "NA", "", " ", " 3", "4 ", "T", '"x y"', "'u,v'", '""', '"p""q"', "b#c"]


@live(
    300,
    rows=st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=3), min_size=1, max_size=8),
    sep=st.sampled_from(["", ","]),
    flags=st.dictionaries(
        st.sampled_from(["header", "fill", "strip_white", "blank_lines_skip", "flush"]),
        st.booleans(),
    ),
)
def test_live(rows, sep, flags):
    text, options = "\n".join(map((sep or " ").join, rows)), {"sep": sep, **flags}
    assert_matches_r(
        r_call("read_table", options), lambda text: r.read_table(text=text, **options), text=text
    )
