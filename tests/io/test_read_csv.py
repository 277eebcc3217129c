import io
import warnings

import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, live, strategies

cases = Cases(__name__)


def reading(**options):
    return lambda text: r.read_csv(io.StringIO(text), **options)


def decimals(count, seed):
    """One column of numbers of up to 25 digits, over the whole range of exponents."""
    generator = np.random.default_rng(seed)
    lines = ["x"]
    for _ in range(count):
        digits = "".join(map(str, generator.integers(0, 10, generator.integers(1, 26))))
        point = generator.integers(len(digits) + 1)
        exponent = generator.choice([0, generator.integers(-25, 25), generator.integers(-345, 310)])
        number = f"{generator.choice(['', '-', '+'])}{digits[:point]}.{digits[point:]}"
        lines.append(number + (f"e{exponent}" if exponent else ""))
    return "\n".join(lines)


# R reads each of these to another double than Python does.
TWICE_ROUNDED = [
    "227.8866520388734358",
    "81037.73697e170",
    "90.75891303444315796e53",
    "833396055222.02423e-303",
    "9.21e92",
    "3826678382.e-309",
]

TEXTS = {
    "twice_rounded": "\n".join(["x", *TWICE_ROUNDED]),
    "decimals": decimals(150, seed=1),
    "extremes": "x\n1e400\n1e-400\n4.9e-324\n1e-5000\n0e5000\n-0.0\n1e\n5.\n.5E+1\n1e99999999999",
    "words": "x\nInf\n-inf\ninfinity\nNaN\nNA\n0x1A\n0x1p3",
    "integers": "a,b,c,d\n007,2147483647,2147483648,1\n+3,-0,1,\n",
    "logical": "a,b,c\nT,TRUE,true\nF,NA,false\n",
    "text": 'a,b\n"x, ""y""",1\nNA,2\n,3\n"two\nlines",4\n',
    "names": "a b,,a b,1x,_a,.1,if,TRUE,é,a-b,a.b.1,x²,...\n" + ",".join("1" * 13),
    "short_header": "a,b\nx,1,2\n007,3,4\n",
    "write_csv": '"","a"\n"1",1.5\n"2",2.5\n',
    "years": "country,2019,2020\nSpain,1,2\nChile,3,4\n",
    "blank_lines": "a,b\n\n1,2\n\n3,4\n\n",
    "header_only": "a,b\n",
    "empty_column": "a,b\n1,\n2,\n",
    "separator_after_the_header": '"id","a","b",\n1,2.5,3\n2,4.5,6\n',
    "separators_after_the_header": "a,b,,\n1,2,\n",
    "empty": "",
    "repeated_row_name": "a,b\nx,1,2\nx,3,4\n",
}


def reading_extremes(text):
    with warnings.catch_warnings():  # R 4.5 reads "1e" as text, and unlike us does not say so
        warnings.filterwarnings("ignore", "a column of numbers was read as text")
        return reading()(text=text)


for name, text in TEXTS.items():
    read = reading_extremes if name == "extremes" else reading()
    cases.add(name, "read.csv(text = text)", read, text=text)

TOWNS = "town,id,rain fall\nLugo,10,1.5\nVigo,007,-99\nJaca,3,n/a\n"
for r_options, options in {
    "row.names = 1, nrows = 2": {"row_names": 1, "nrows": 2},
    "row.names = 'id', nrows = 2": {"row_names": "id", "nrows": 2},
    "row.names = c('a', 'b'), nrows = 2": {"row_names": ["a", "b"], "nrows": 2},
    "na.strings = c('-99', 'n/a', 'Vigo')": {"na_strings": ["-99", "n/a", "Vigo"]},
    "header = FALSE, skip = 1, nrows = 2": {"header": False, "skip": 1, "nrows": 2},
    "check.names = FALSE, nrows = 1": {"check_names": False, "nrows": 1},
    "stringsAsFactors = TRUE, nrows = 2": {"stringsAsFactors": True, "nrows": 2},
}.items():
    cases.add(r_options, f"read.csv(text = text, {r_options})", reading(**options), text=TOWNS)

for r_options, options, text in [
    ("sep = ';', dec = ','", {"sep": ";", "dec": ","}, "a;b\n1,125;2.5\n"),
    ("sep = ''", {"sep": ""}, 'a b\n"x y"  1\t2\n z 3 4 \n'),
    ("fill = TRUE", {"fill": True}, "a,b,c\n1,2,3\n4\n5,6,7\n"),
    ("comment.char = '#'", {"comment_char": "#"}, '# note\na,b\n"#1",2 # why\nx,3\n'),
    ("quote = ''", {"quote": ""}, 'a,b\n"x,1\ny",2\n'),
    ("header = TRUE", {"header": True}, "1,2\n3,4\n"),
    ("strip.white = FALSE", {"strip_white": False}, 'a, b,c\n x , 1, "y"\nz, 2.5,w\n'),
    ("col.names = c('x y', 'z')", {"col_names": ["x y", "z"]}, "a,b\nr,1,2\n"),
    ("colClasses = c(a = 'character')", {"colClasses": {"a": "character"}}, "a,b\n007,1\nx,2\n"),
    ("colClasses = c('NULL', 'numeric')", {"colClasses": ["NULL", "numeric"]}, "a,b\n7,1\n8,2\n"),
    ("as.is = 'a'", {"as_is": "a"}, "a,b,c\nx,b,1\ny,A,2\nz,a,3\nw,B,4\n"),
    ("row.names = NULL", {"row_names": False}, "a,b\nx,1,2\nx,3,4\n"),
]:
    cases.add(r_options, f"read.csv(text = text, {r_options})", reading(**options), text=text)

test_recorded = cases.as_test()


def test_the_hard_decimals_are_hard():
    ours = reading()(TEXTS["twice_rounded"])["x"]
    assert (ours != list(map(float, TWICE_ROUNDED))).all()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"sep": ",,"}, "not one punctuation mark"),
        ({"dec": ",", "thousands": ","}, "other than 'thousands'"),
        ({"row_names": 0}, "at least 1"),
        ({"row_names": "city"}, "no column is named 'city'"),
        ({"row_names": ["a"]}, "has length 1, but there are 3"),
        ({"sheet": 1}, "not a workbook"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(r.RError, match=cause):
        reading(**options)(TOWNS)


@live(20, seed=strategies.seeds)
def test_live_decimals(seed):
    assert_matches_r("read.csv(text = text)", reading(), text=decimals(1000, seed))


@live(names=st.lists(st.text("ab1._ -é", max_size=3).map(str.strip), min_size=2, max_size=8))
def test_live_names(names):
    text = ",".join(["id", *names]) + "\n" + ",".join("1" * (len(names) + 1))
    assert_matches_r("read.csv(text = text)", reading(header=True, sep=","), text=text)
