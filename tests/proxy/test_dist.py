import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat import proxy
from tests.harness import Cases, assert_matches_r, inputs, live, strategies
from tests.vegan.tables import COUNTS, EMPTY, SIGNED, WITH_NA

METHODS = ["cosine", "correlation", "Jaccard", "eJaccard", "Euclidean", "Manhattan", "supremum"]

cases = Cases(__name__, judge="4.5")


def call(function, options):
    given = ", ".join(f"{name} = {name}" for name in options)
    return f"proxy::{function}({given})"


def add(name, function, printed=True, ignore=(), **options):
    code = call(function, options)
    cases.add(
        f"{function}/{name}",
        code,
        getattr(proxy, function),
        printed=printed,
        ignore=ignore,
        **options,
    )


for function in ("dist", "simil"):
    for method in METHODS:
        for name, x in {"empty": EMPTY, "signed": SIGNED, "na": WITH_NA}.items():
            add(f"{name}/{method}", function, x=x, method=method)
    add("cross", function, x=COUNTS[:4], y=COUNTS[5:], method="cosine")
    add("cross/unnamed", function, x=SIGNED[:2], y=EMPTY, method="ejaccard")
    add("second place", function, x=COUNTS[:4], y="BINARY", diag=True, upper=True)
    add("columns", function, x=COUNTS, method="correlation", by_rows=False)
    add("default", function, x=SIGNED)
    add("default/logical", function, x=SIGNED > 0)
    add("minkowski", function, x=SIGNED, method="Lp", p=2)
    add("pairwise", function, False, ["@method"], x=SIGNED, y=EMPTY, method="cosine", pairwise=True)
add("unconverted", "dist", x=SIGNED, method="cosine", convert_similarities=False)
add("unconverted", "simil", x=SIGNED, method="L1", convert_distances=False)
add("logical frame", "dist", x=COUNTS > 0)
add("abbreviated", "dist", x=SIGNED, method="cos")
add("other columns", "dist", x=SIGNED, y=SIGNED[:, :2])
add("other rows", "dist", x=SIGNED, y=SIGNED[:2], pairwise=True)
for method in ("cosine", "correlation", "Euclidean"):
    cases.add(
        f"as_dist/{method}", "proxy::as.dist(proxy::simil(x, method))",
        lambda x, method: proxy.as_dist(proxy.simil(x, method)), x=SIGNED, method=method,
    )  # fmt: skip
for method in ("cosine", "correlation"):
    cases.add(
        f"several blocks/{method}", "cutree(hclust(proxy::dist(x, method), 'average'), 4)",
        lambda x, method: r.cutree(r.hclust(proxy.dist(x, method), "average"), 4),
        x=inputs.ratings(550, 37), method=method,
    )  # fmt: skip
cases.mark_c_library("*/minkowski")
test_recorded = cases.as_test()


@live(
    200, judge="4.5", x=strategies.matrices((4, 20), (2, 40), missing=True),
    function=st.sampled_from(["dist", "simil"]), method=st.sampled_from(METHODS),
    split=st.integers(0, 3),
)  # fmt: skip
def test_live(x, function, method, split):
    options = {"method": method} | ({"x": x[split:], "y": x[:split]} if split else {"x": x})
    assert_matches_r(call(function, options), getattr(proxy, function), printed=True, **options)


def test_pairwise_is_the_diagonal_of_the_cross_distances():
    x, y = inputs.ratings(70, 3), inputs.ratings(70, 3, seed=2)
    crossed = np.asarray(proxy.dist(x, y, "cosine"))
    assert np.array_equal(proxy.dist(x, y, "cosine", pairwise=True), crossed.diagonal())


@pytest.mark.parametrize("method", ["Dice", "simple matching", np.dot])
def test_the_other_measures_are_refused_by_name(method):
    with pytest.raises(NotImplementedError, match="use one of 'cosine'"):
        proxy.dist(SIGNED, method=method)


def test_a_data_frame_does_not_silently_get_another_default():
    with pytest.raises(NotImplementedError, match="Gower"):
        proxy.simil(COUNTS)


@pytest.mark.parametrize("function", [proxy.dist, proxy.simil])
@pytest.mark.parametrize("y", [None, COUNTS[:2]])
def test_results_are_kept_in_rds_files(function, y, tmp_path):
    result = function(COUNTS, y, "cosine")
    r.write_rds(result, tmp_path / "kept.rds")
    back = r.read_rds(tmp_path / "kept.rds")
    assert (type(back), back.method, repr(back)) == (type(result), "cosine", repr(result))
