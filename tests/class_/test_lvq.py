import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.class_ import lvq1, lvqinit, lvqtest, olvq1
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

X = inputs.blobs(18, 2)
CL = pd.Categorical(list("bac") * 6)
BOOK = {"x": X[:3], "cl": CL[:3]}
WHOLE_RUN = """
first <- class::lvqinit(x, cl, size, k = k)
if (length(first$cl)) {
  second <- class::olvq1(x, cl, first)
  third <- class::lvq1(x, cl, second)
  list(first = first, second = second, third = third,
       before = class::lvqtest(first, x), after = class::lvqtest(third, x))
}"""


def whole_run(x, cl, size, k):
    first = lvqinit(x, cl, size, k=k)
    if not len(first.cl):
        return None
    second = olvq1(x, cl, first)
    third = lvq1(x, cl, second)
    tests = {"before": lvqtest(first, x), "after": lvqtest(third, x)}
    return {"first": first, "second": second, "third": third} | tests


def r_call(function, options):
    return f"class::{function.__name__}({', '.join(f'{name} = {name}' for name in options)})"


cases = Cases(__name__)


def add(id, function, printed=False, **options):
    cases.add(id, r_call(function, options), function, printed=printed, **options)


def add_refusal(id, function, **options):
    """R draws before some of its checks, so only the error is compared."""

    def refused(**options):
        try:
            function(**options)
        finally:
            r.set_seed(1)

    code = f"tryCatch(suppressWarnings({r_call(function, options)}), finally = set.seed(1))"
    cases.add(f"refused/{function.__name__}/{id}", code, refused, **options)


for name, (x, cl) in {
    "iris": (inputs.IRIS, r.data("iris")["Species"]),
    "named": (inputs.LINNERUD, np.arange(20) % 2),
    "ratings": (inputs.RATINGS, CL),
}.items():
    cases.add(f"whole_run/{name}", WHOLE_RUN, whole_run, x=x, cl=cl, size=10, k=3)
add("init/default", lvqinit, True, x=X, cl=CL)
add("init/text", lvqinit, True, x=pd.DataFrame(X, columns=["u", "v"]), cl=list(CL))
add("init/named", lvqinit, True, x=inputs.LINNERUD, cl=np.arange(20) // 10, size=5)
add("init/prior", lvqinit, x=X, cl=CL, size=10, prior=[0.25, 0, 0.75])
add("init/unused_level", lvqinit, x=X, cl=CL.set_categories(list("zcab")))
add("init/k_too_large", lvqinit, x=X, cl=CL, k=18)
add("init/vector", lvqinit, x=np.arange(18), cl=np.arange(18) // 6, size=99, k=1)
add("init/none", lvqinit, True, x=X, cl=CL, size=0)
for function in (lvq1, olvq1):
    for niter, alpha in ((0, 0.1), (7.5, 0.9), (50, 1)):
        options = {"x": X, "cl": CL, "codebk": BOOK, "niter": niter, "alpha": alpha}
        add(f"{function.__name__}/{niter}", function, **options)
    for name, options in {
        "lengths": {"cl": CL[1:]},
        "missing": {"x": np.where(X > 2, np.nan, X)},
        "infinite": {"x": np.where(X > 2, np.inf, X)},
        "text": {"cl": list(CL)},
        "text_in_codebook": {"codebk": {"x": X[:2], "cl": ["a", "b"]}},
        "niter": {"niter": -1},
        "alpha": {"alpha": np.nan},
    }.items():
        add_refusal(name, function, **{"x": X, "cl": CL, "codebk": BOOK} | options)
add("test/vector", lvqtest, codebk=BOOK, test=X[4])
add("test/no_rows", lvqtest, codebk=BOOK, test=X[:0])
add("test/ties", lvqtest, codebk={"x": inputs.RATINGS[:, :1], "cl": CL}, test=inputs.ratings(20, 1))
for name, options in {
    "lengths": {"cl": CL[1:]},
    "missing_class": {"cl": [None, *CL[1:]]},
    "infinite": {"x": np.where(X > 2, np.inf, X)},
    "k": {"k": 0},
    "size": {"size": -4},
    "prior_sum": {"prior": [1, 1, 1]},
    "prior_length": {"prior": [0.5, 0.5]},
    "ties": {"x": np.zeros(1002), "cl": np.arange(1002) % 2},
}.items():
    add_refusal(name, lvqinit, **{"x": X, "cl": CL} | options)
add_refusal("columns", lvqtest, codebk=BOOK, test=inputs.RATINGS)
add_refusal("missing", lvqtest, codebk=BOOK, test=[1, np.nan])
add_refusal("infinite_codebook", lvqtest, codebk={"x": [np.inf], "cl": [1]}, test=[1])
add_refusal("lengths", lvqtest, codebk={"x": X, "cl": [1, 2]}, test=X)
test_recorded = cases.as_test()


@st.composite
def examples(draw):
    """Rows with classes. The jitter makes distances that tie only within R's fuzz."""
    x = draw(strategies.matrices(rows=(4, 50), columns=(1, 3)))
    generator = np.random.default_rng(draw(strategies.seeds))
    x = x + generator.normal(size=x.shape) * draw(st.sampled_from([0, 0, 2e-5, 1e-4]))
    return x, pd.Categorical(generator.choice(list("abcd")[: draw(st.integers(1, 4))], len(x)))


@live(200, given=examples(), size=st.integers(1, 30), k=st.integers(1, 7))
def test_live(given, size, k):
    assert_matches_r(WHOLE_RUN, whole_run, x=given[0], cl=given[1], size=size, k=k)


@live(100, given=examples())
def test_live_ties(given):
    x, cl = given
    options = {"codebk": {"x": x, "cl": cl}, "test": np.vstack([x, np.round(x) + 0.5])}
    assert_matches_r(r_call(lvqtest, options), lvqtest, **options)


@pytest.mark.live
def test_cross_check():
    iris = r.data("iris")
    x, cl = iris.iloc[:, :4], iris["Species"]
    book = lvqinit(x, cl, 10)
    assert r.cross_check(lvqinit, x, cl, size=10).identical
    assert r.cross_check(lvq1, x, cl, book).identical
    assert r.cross_check(olvq1, x, cl, book, niter=50).identical
    assert r.cross_check(lvqtest, book, x).identical


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: lvq1(inputs.RATINGS, CL, BOOK), "3 and 2 columns"),
        (lambda: lvq1(X, CL, X), "must have 'x' and 'cl'"),
        (lambda: lvq1(X, CL, BOOK, 5000, alpha=1e9), "is too large"),
        (lambda: lvqtest(lvqinit(X, CL, size=0), X), "codebook is empty"),
        (lambda: lvqinit(X * 1e200, CL), "needs rescaling"),
        (lambda: olvq1(X, list(CL), BOOK), "pandas Categorical"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()


def test_leaves_the_codebook_alone():
    book = {"x": X[:3].copy(), "cl": CL[:3]}
    olvq1(X, CL, book)
    assert np.array_equal(book["x"], X[:3])
