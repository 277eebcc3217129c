import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

ANIMALS = inputs.dataset("animals")
LEVELS = pd.DataFrame(
    {
        "word": ["a", "B", "a", None, "B"],
        "factor": pd.Categorical(list("uvvuu"), ["v", "u"]),
        "unused_level": pd.Categorical(list("vvvvv"), ["u", "v"]),
    }
)
TABLES = {
    "animals": ANIMALS,
    "bare": inputs.RATINGS > 2,
    "unnamed_rows": pd.DataFrame(inputs.RATINGS > 3, columns=list("abc")),
    "two_rows": inputs.TWO_ROWS,
    "levels": LEVELS.iloc[:, :2],
    "unused_level": LEVELS.iloc[:, 1:],
    "refused/unused_level_and_missing": LEVELS,
    "refused/three_levels": inputs.RATINGS,
    "refused/one_level": inputs.IDENTICAL,
    "refused/one_column": [[0], [1]],
    "refused/missing_row": [[0, 0], [1, 1], [np.nan, np.nan], [1, np.nan]],
    "refused/half_missing": [[0, 0], [1, 1], [np.nan, 1], [np.nan, 1]],
    "refused/none_complete": [[0, 0], [1, 1], [1, np.nan], [np.nan, 1]],
}

cases = Cases(__name__)
for name, x in TABLES.items():
    cases.add(name, "mona(x)", r.mona, printed=True, x=x)
cases.add("many_rows", "mona(x)", r.mona, x=inputs.ratings(450, 9) > 3)
cases.add("summary", "summary(mona(x))", lambda x: r.summary(r.mona(x)), printed=True, x=ANIMALS)
cases.add("trace", "mona(x, 1)", lambda x: r.mona(x, 1), value=False, x=ANIMALS)
test_recorded = cases.as_test()


@live(
    60,
    x=strategies.matrices(rows=(4, 40), columns=(2, 9), kinds=["binary"], missing=True),
    complete=st.integers(0, 4),
    trace_lev=st.integers(0, 1),
)
def test_live(x, complete, trace_lev):
    x[:, :complete] = np.nan_to_num(x[:, :complete])
    assert_matches_r("mona(x, trace_lev)", r.mona, printed=True, x=x, trace_lev=trace_lev)


def test_names_the_column_that_is_not_binary():
    with pytest.raises(r.RError, match="'Murder' has 43 level"):
        r.mona(r.data("USArrests"))


def test_deeper_traces_are_refused():
    with pytest.raises(NotImplementedError, match="trace_lev"):
        r.mona(inputs.TWO_ROWS, trace_lev=2)
