import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

CLOSE = 1e-9
USA = r.data("USArrests")
R_NAMES = {"scale_": "scale.", "rank_": "rank."}


def call_with(options):
    return f"prcomp(x{''.join(f', {R_NAMES.get(name, name)} = {name}' for name in options)})"


def summarised(**arguments):
    return r.summary(r.prcomp(**arguments))


cases = Cases(__name__)
for name, (x, options) in {
    "usarrests": (inputs.USARRESTS, {"scale_": True}),
    "iris": (inputs.IRIS, {"retx": False}),
    "array": (inputs.blobs(9, 3), {"center": False}),
    "rank": (USA[:6], {"scale_": True, "rank_": 2}),
    "tol": (USA[:6], {"tol": 0.1, "rank_": 3}),
    "given": (USA[:6], {"center": [1, 2, 3, 4], "scale_": [1, 10, 5, 2]}),
    "one_value": ([1.0], {}),
}.items():
    call, arguments = call_with(options), {"x": x, **options}
    cases.add(name, call, r.prcomp, printed=True, tolerance=CLOSE, **arguments)
    cases.add(
        f"summary/{name}",
        f"summary({call})",
        summarised,
        printed=True,
        tolerance=CLOSE,
        ignore=["x"],
        **arguments,
    )
for name, (x, options) in {
    "text": (inputs.dataset("iris"), {}),
    "constant": (inputs.IDENTICAL, {"scale_": True}),
    "missing": (inputs.WITH_NA, {}),
    "empty": (np.empty((0, 2)), {}),
    "rank": (USA, {"rank_": 0}),
    "tol": (USA, {"tol": 2}),
}.items():
    cases.add(f"refused/{name}", call_with(options), r.prcomp, x=x, **options)
for name, (x, new) in {
    "by_name": (USA, USA.iloc[:3, ::-1].assign(note="text")),
    "by_position": (USA.to_numpy(), inputs.WITH_NA[:4]),
    "lacks_a_name": (USA, USA.iloc[:3, :3]),
    "too_narrow": (USA.to_numpy(), inputs.TWO_ROWS),
    "vector": (USA, [1, 2, 3, 4]),
}.items():
    cases.add(
        f"predict/{name}",
        "predict(prcomp(x, scale. = TRUE), new)",
        lambda x, new: r.predict(r.prcomp(x, scale_=True), new),
        x=x,
        new=new,
        tolerance=CLOSE,
    )
cases.add(
    "predict/no_scores",
    "predict(prcomp(x, FALSE))",
    lambda x: r.predict(r.prcomp(x, False)),
    x=inputs.RATINGS,
)
for name, (r_code, show) in {
    "scores": ("print(p, print.x = TRUE)", lambda p: r.print(p, print_x=True)),
    "digits": ("print(p, digits = 3)", lambda p: r.print(p, digits=3)),
    "summary_digits": ("print(summary(p), digits = 6)", lambda p: r.print(r.summary(p), digits=6)),
    "str": ("str(p)", lambda p: r.str(p)),
}.items():
    cases.add(
        f"shown/{name}",
        f"p <- prcomp(x); {r_code}",
        lambda x, show=show: show(r.prcomp(x)),
        value=False,
        x=USA[:6],
    )
test_recorded = cases.as_test()


@live(
    n=st.integers(7, 60),
    p=st.integers(3, 6),
    seed=strategies.seeds,
    options=st.fixed_dictionaries(
        {}, optional={"center": st.booleans(), "scale_": st.booleans(), "rank_": st.integers(1, 7)}
    ),
)
def test_live(n, p, seed, options):
    call, x = f"summary({call_with(options)})", inputs.blobs(n, p, seed=seed)
    assert_matches_r(call, summarised, printed=True, tolerance=CLOSE, x=x, **options)


def test_a_constant_column_is_named():
    with pytest.raises(r.RError, match="column 'Rape' is constant"):
        r.prcomp(USA.assign(Rape=1), scale_=True)
