import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.flexclust import kcca, randIndex
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

cases = Cases(__name__, judge="4.5")
EVERY_FORM = """local({
    index <- flexclust::randIndex
    list(index(x, y), index(x, y, FALSE), index(table(x, y)), index(table(x, y), original = TRUE))
})"""
X, Y = inputs.RATINGS[:, 0], inputs.RATINGS[:, 1]


def every_form(x, y):
    table = r.table(x, y)
    return [
        randIndex(x, y),
        randIndex(x, y, False),
        randIndex(table),
        randIndex(table, original=True),
    ]


for id, (x, y) in {
    "ties": (X, Y),
    "fractions": (X / 2, Y),
    "factor": (pd.Categorical(list("abc") * 6), Y),
    "one cluster": (np.ones(4), np.ones(4)),
}.items():
    cases.add(id, EVERY_FORM, every_form, x=x, y=y)
cases.add("unequal lengths", "flexclust::randIndex(x, y)", randIndex, x=X, y=Y[1:])
cases.add("one way", "flexclust::randIndex(table(x))", lambda x: randIndex(r.table(x)), x=X)
cases.add(
    "kcca",
    # R remarks that kernlab, if it is loaded, has a class of the same name.
    "suppressMessages(flexclust::randIndex(flexclust::kcca(x, 2), flexclust::kcca(x, 3)))",
    lambda x: randIndex(kcca(x, 2), kcca(x, 3)),
    x=inputs.RATINGS,
)
test_recorded = cases.as_test()


@live(30, judge="4.5", n=st.integers(2, 300), seed=strategies.seeds)
def test_live(n, seed):
    x, y = inputs.ratings(n, 2, seed).T
    assert_matches_r(EVERY_FORM, every_form, x=x, y=y)


def test_it_takes_text_and_a_crosstab():
    words = np.array(list("abcde"))[X.astype(int) - 1]
    assert randIndex(words, Y).equals(randIndex(X, Y))
    assert randIndex(pd.crosstab(X, Y)).equals(randIndex(X, Y))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(([1, np.nan], [1, 2]), "element 2 is missing"), ((np.eye(2),), r"pass table\(x, y\)")],
)
def test_bad_input(arguments, cause):
    with pytest.raises(r.RError, match=cause):
        randIndex(*arguments)
