import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.base import values
from tests.harness import Cases, assert_matches_r, inputs, live

NESTED = {"a": np.arange(30) / 7, "long": {"b": list("abcdefgh"), "c": r.data("iris").iloc[:, 3:]}}
OPTIONS = [
    {},
    {"max_level": 1},
    {"vec_len": 1},
    {"vec_len": 7},
    {"digits_d": 5},
    {"nchar_max": 20},
    {"give_attr": False},
    {"give_head": False},
    {"give_length": False},
    {"width": 30},
    {"width": 30, "strict_width": "cut"},
    {"nest_lev": 1},
    {"indent_str": "> "},
    {"comp_str": "@ "},
    {"no_list": True},
    {"list_len": 1},
]
RESULTS = {
    "dist(x)": r.dist,
    "hclust(dist(x))": lambda x: r.hclust(r.dist(x)),
    "kmeans(x, 2)": lambda x: r.kmeans(x, 2),
    "kmeans(x, 2, algorithm = 'Lloyd')": lambda x: r.kmeans(x, 2, algorithm="Lloyd"),
    "scale(x)": r.scale,
    "pam(x, 2)": lambda x: r.pam(x, 2),
    "pam(x, 2)$clusinfo": lambda x: r.pam(x, 2).clusinfo,
    "clara(x, 2)": lambda x: r.clara(x, 2),
    "agnes(x)": r.agnes,
    "diana(x)": r.diana,
    "silhouette(pam(x, 2))": lambda x: r.silhouette(r.pam(x, 2)),
    "daisy(x)": r.daisy,
    "prcomp(x)": r.prcomp,
    "summary(x)": lambda x: r.summary(x),
}


def r_call(options):
    arguments = [f"{name.replace('_', '.')} = {name}" for name in options]
    return f"str({', '.join(['object', *arguments])})"


def add(name, call, function, **inputs):
    code = f"str(short_call({call}))"
    cases.add(name, code, lambda **given: r.str(function(**given)), value=False, **inputs)


cases = Cases(__name__)
for name, x in {
    "null": None,
    "empty": np.array([]),
    "one": 1e5,
    "letters": list("abcdefghijklmnopqrstuvwxyz"),
    "long_text": "a" * 200,
    "named": r.data("USArrests")["Rape"],
    "factor": pd.Categorical(["b", None, "a"]),
    "one_cell": np.ones((1, 1)),
    "no_rows": np.empty((0, 3)),
    "cube": np.arange(24).reshape(2, 3, 4),
    "frame_without_rows": r.data("iris")[:0],
    **{name: inputs.dataset(name) for name in ("iris", "flower", "mtcars")},
}.items():
    cases.add(name, "str(object)", r.str, value=False, object=x)
for options in OPTIONS:
    cases.add(f"list/{options}", r_call(options), r.str, value=False, object=NESTED, **options)
for call, function in RESULTS.items():
    for kind, x in {"named": inputs.USARRESTS, "bare": inputs.RATINGS}.items():
        add(f"{call}/{kind}", call, function, x=x)
add("table/one", "table(a)", r.table, a=[1, 1, 2])
add("table/two", "table(a, b)", r.table, a=[1, 1, 2], b=["x", "y", "y"])
add("summary/vector", "summary(object)", r.summary, object=[1, 2, 10])
test_recorded = cases.as_test()


@live(150, object=values.anything(), options=st.sampled_from([{}] * 10 + OPTIONS))
def test_live(object, options):
    assert_matches_r(r_call(options), r.str, value=False, object=object, **options)


def test_an_unknown_option_is_named():
    with pytest.raises(NotImplementedError, match="formatNum"):
        r.str(1, formatNum=str)
