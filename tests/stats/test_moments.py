import itertools

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.stats._statistics.moments import METHODS, USES
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

CALL = "warn_once({}(x, y, use, method))"
AWKWARD = pd.DataFrame({"a": [1, 2, 4.5, 2], "b": [1, np.nan, 3, 0.1], "c": [2.0] * 4})
SIDES = {
    "missing": (inputs.WITH_NA, None),
    "awkward": (AWKWARD, None),
    "two_sides": (AWKWARD, AWKWARD[["c", "b"]]),
    "no_complete_row": (AWKWARD.to_numpy()[1:2], None),
    "empty": (np.empty(0), np.empty(0)),
}
TREE_DIST = r.dist(inputs.ratings(60, 3))

cases = Cases(__name__)
for method in METHODS:
    for use, (name, (x, y)) in itertools.product(USES, SIDES.items()):
        arguments = {"x": x, "y": y, "use": use, "method": method}
        cases.add(f"cor/{name}/{method}/{use}", CALL.format("cor"), r.cor, **arguments)
        if name == "awkward":
            cases.add(f"cov/{method}/{use}", CALL.format("cov"), r.cov, **arguments)
    cases.add(
        f"usarrests/{method}", "cor(x, method = method)", r.cor, x=inputs.USARRESTS, method=method
    )
    cases.add(
        f"cophenetic/{method}",
        "cor(d, cophenetic(hclust(d)), method = method)",
        lambda d, method: r.cor(d, r.cophenetic(r.hclust(d)), method=method),
        d=TREE_DIST,
        method=method,
    )
cases.add("vector_and_table", "cor(x, y)", r.cor, x=np.arange(50.0), y=inputs.USARRESTS)
for name, (x, y) in {"one_vector": ([1, 2], None), "lengths": ([1, 2], [1, 2, 3])}.items():
    cases.add(f"refused/{name}", "cor(x, y)", r.cor, x=x, y=y)
for name in ("cor", "cov"):
    cases.add(f"refused/{name}_text", f"{name}(x)", getattr(r, name), x=inputs.dataset("iris"))
cases.add("refused/use", "cor(x, use = use)", r.cor, x=AWKWARD, use="foo")
for name, x in {"matrix": inputs.WITH_NA, "dist": TREE_DIST, "one": [3.0], "none": []}.items():
    for function, na_rm in itertools.product(("var", "sd"), (False, True)):
        call = f"{function}(x, na.rm = na_rm)"
        cases.add(f"{function}/{name}/{na_rm}", call, getattr(r, function), x=x, na_rm=na_rm)
test_recorded = cases.as_test()


@live(
    400,
    both=strategies.matrices(rows=(1, 25), columns=(2, 6), missing=True, infinite=True),
    function=st.sampled_from(["cor", "cor", "cov"]),
    two_sides=st.booleans(),
    use=st.sampled_from(USES),
    method=st.sampled_from(METHODS),
)
def test_live(both, function, two_sides, use, method):
    x, y = np.array_split(both, 2, axis=1) if two_sides else (both, None)
    assert_matches_r(CALL.format(function), getattr(r, function), x=x, y=y, use=use, method=method)


def test_an_error_names_the_missing_cell():
    with pytest.raises(r.RError, match=r"row 2 \(label 1\), column 'b' of 'x' is missing"):
        r.cor(AWKWARD, use="all.obs")


@pytest.mark.parametrize(
    ("method", "printed"),
    [("single", 0.71), ("complete", 0.61), ("average", 0.77), ("ward.D2", 0.60), ("diana", 0.65)],
)
def test_the_cophenetic_correlations_printed_for_tic2021(method, printed):
    d = inputs.tic_dist()
    tree = r.diana(d) if method == "diana" else r.hclust(d, method)
    assert r.round(r.cor(d, r.cophenetic(tree)), 2) == printed
