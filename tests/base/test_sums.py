import numpy as np
from hypothesis import strategies as st

import rcompat as r
from tests.core.processes import run_python
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

FUNCTIONS = ("sum", "mean", "colSums", "colMeans", "rowSums", "rowMeans")
#: Sums that cancel, so that every rounding shows.
CANCELLING = np.asarray(r.scale(inputs.blobs(400, 2)))
DATA = {
    "cancelling": CANCELLING.reshape(40, 20),
    "named": r.scale(inputs.LINNERUD),
    "missing": inputs.WITH_NA,
    "integers": inputs.RATINGS.astype(int),
    "logical": inputs.RATINGS > 2,
    "infinite": np.array([[np.inf, 1], [-np.inf, 1e308], [1, 1e308]]),
    "no_rows": np.empty((0, 2)),
    "dist": r.dist(inputs.RATINGS),
}

cases = Cases(__name__)
for function in FUNCTIONS:
    for name, x in DATA.items():
        given = "x" if name == "dist" else "as.matrix(x)"
        cases.add(
            f"{function}/{name}",
            f"{function}({given})",
            lambda x, f=function: getattr(r, f)(x),
            x=x,
        )
    call = f"{function}(x, na.rm = TRUE)"
    cases.add(
        f"{function}/na_rm",
        call,
        lambda x, f=function: getattr(r, f)(x, na_rm=True),
        x=inputs.WITH_NA,
    )
for trim in (0.01, 0.1, 0.25, 0.5, 2, -1):
    cases.add(f"trim/{trim}", "mean(x, trim)", r.mean, x=CANCELLING, trim=trim)
cases.add("several", "sum(1, 2^-53, 2^-53, NULL)", lambda: r.sum(1, 2**-53, 2**-53, None))
cases.add("overflow", "sum(x)", lambda x: r.sum(x), x=[np.finfo(float).max, 1e290])
cases.add("text", "sum(x)", lambda x: r.sum(x), x="a")
cases.add("mean_of_text", "mean(x)", r.mean, x="a")
cases.add("dims", "colSums(x, dims = dims)", r.colSums, x=inputs.TWO_ROWS, dims=2)
test_recorded = cases.as_test()


@live(
    x=strategies.matrices(missing=True, infinite=True),
    function=st.sampled_from(FUNCTIONS),
    na_rm=st.booleans(),
)
def test_live(x, function, na_rm):
    assert_matches_r(
        f"{function}(x, na.rm = na_rm)",
        lambda x, na_rm: getattr(r, function)(x, na_rm=na_rm),
        x=x,
        na_rm=na_rm,
    )


@live(x=strategies.matrices(), trim=st.floats(0, 0.6))
def test_live_trimmed_mean(x, trim):
    assert_matches_r("mean(x, trim)", r.mean, x=np.concatenate([x, -x / 3 * 3]), trim=trim)


def test_the_portable_arithmetic_can_be_forced_and_gives_the_bits_of_r():
    output = run_python(
        f"""
        import rcompat as r
        from rcompat._kernels import extended
        print(extended.add.__module__, r.mean({DATA["cancelling"].tolist()}))
        """,
        RCOMPAT_PORTABLE_EXTENDED="1",
    )
    (expected,) = cases.recorded("mean/cancelling")["value"]["double"]
    assert output == f"rcompat._kernels.extended.portable {expected}\n"
