import numpy as np
from hypothesis import strategies as st

import rcompat as r
from tests.base import values
from tests.harness import Cases, assert_matches_r, inputs, live

NUMBERS = [0.0, 1234567.891, -1.5, np.nan]
TEXT = np.array(["a", None, "日本語"], dtype=object)
OPTIONS = [
    {},
    {"trim": True},
    {"digits": 3},
    {"nsmall": 4},
    {"width": 12},
    {"scientific": True},
    {"scientific": False},
    {"scientific": -3},
    {"big_mark": ","},
    {"big_mark": ",", "trim": True},
    {"big_mark": "'", "big_interval": 2, "width": 14},
    {"small_mark": " ", "small_interval": 2, "digits": 10},
    {"decimal_mark": ","},
    {"zero_print": "-"},
    {"drop0trailing": True},
    {"justify": "right"},
    {"justify": "centre", "width": 9},
    {"justify": "none"},
    {"na_encode": False},
]


def r_call(options):
    arguments = [f"{name.replace('_', '.')} = {name}" for name in options]
    return f"format({', '.join(['x', *arguments])})"


cases = Cases(__name__)
for options in [*OPTIONS, {"digits": 0}, {"nsmall": 30}]:
    for name, x in {"numbers": NUMBERS, "text": TEXT}.items():
        cases.add(f"{name}/{options}", r_call(options), r.format, x=x, **options)
for name, x in {
    "one": 2 / 3,
    "null": None,
    "matrix": inputs.WITH_NA[:3],
    "named": r.data("USArrests")["Rape"].head(3),
    "dist": r.dist([0, 1 / 3, 7]),
    "list": {"a": [1.0, 10.5], "b": "x", "c": None},
}.items():
    cases.add(name, "format(x)", r.format, x=x)
cases.add(
    "frame",
    "print(format(head(iris), nsmall = 2))",
    lambda: r.print(r.format(r.data("iris").head(6), nsmall=2)),
    value=False,
)
cases.add("result", "format(kmeans(x, 2))", lambda x: r.format(r.kmeans(x, 2)), x=inputs.DUPLICATES)
cases.add("summary", "format(summary(x))", lambda x: r.format(r.summary(x)), x=NUMBERS)
test_recorded = cases.as_test()


@live(200, x=values.vectors(values.NUMBERS, 4), digits=st.integers(1, 22))
def test_live_digits(x, digits):
    assert_matches_r("format(x, digits = digits)", r.format, x=x, digits=digits)


@live(150, x=values.vectors() | values.matrices(), options=st.sampled_from(OPTIONS))
def test_live_options(x, options):
    assert_matches_r(r_call(options), r.format, x=x, **options)
