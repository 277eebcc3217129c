import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat import fpc
from tests.fpc.shared import BLOBS, STATES, TIED, both
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

cases = Cases(__name__, judge="4.5")
# The dbscan package finds a second cluster here.
FORGOTTEN = np.array([0, -1.5, -1, -1.5, -2, 1, 2, 2])[:, None]
PREDICT = "predict(fpc::dbscan(x, eps, least), x, new)"


def add(id, x, on_dist=False, **options):
    cases.add(id, *both(fpc.dbscan, options, on_dist), x=x, printed=True)


def predicted(x, eps, least, new):
    return r.predict(fpc.dbscan(x, eps, least), x, new)


add("forgotten border", FORGOTTEN, eps=1, MinPts=4)
add("ties", TIED / 10, eps=0.1, MinPts=3, method="raw", countmode=[2, 5, 99])
add("scaled", STATES, eps=1.5, MinPts=2.5, scale=True)
add("dist", BLOBS, True, eps=1, MinPts=3, method="d")
add("dist as a table", BLOBS, True, eps=5)
add("all seeds", TIED, eps=1, MinPts=1)
add("no seeds kept", BLOBS, eps=1, MinPts=3, seeds=False)
add("all noise", BLOBS, eps=0)
add("missing", inputs.WITH_NA, eps=1)
add("no eps", BLOBS)
cases.add("predict", PREDICT, predicted, x=BLOBS, eps=1, least=3, new=BLOBS + 0.7)
test_recorded = cases.as_test()


@live(
    80,
    judge="4.5",
    x=strategies.matrices(rows=(5, 80), columns=(1, 4)),
    share=st.sampled_from([0.02, 0.05, 0.1, 0.2]),
    least=st.integers(2, 8),
    method=st.sampled_from(["hybrid", "raw", "dist"]),
)
def test_live(x, share, least, method):
    gaps = np.sort(r.dist(x).values)
    eps = float(gaps[int(share * len(gaps))])  # on a tie, where the last bit decides
    options = {"MinPts": least, "method": method}
    given = "dist(x)" if method == "dist" else "x"
    assert_matches_r(
        f"fpc::dbscan({given}, eps, {least}, method = {method!r})",
        lambda x, eps: fpc.dbscan(r.dist(x) if method == "dist" else x, eps, **options),
        x=x,
        eps=eps,
        printed=True,
    )


@live(20, judge="4.5", seed=strategies.seeds, eps=st.sampled_from([1.0, 1.5]))
def test_predict_live(seed, eps):
    x, new = np.split(inputs.ratings(70, 3, seed), [40])
    assert_matches_r(PREDICT, predicted, x=x, eps=eps, least=3, new=new + 0.5)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fpc.dbscan(BLOBS, -1), "'eps'.* 0 or more"),
        (lambda: fpc.dbscan(BLOBS, 1, np.nan), "'MinPts'.* 0 or more"),
        (lambda: fpc.dbscan(BLOBS, 1, method="dist"), "30 x 2"),
        (lambda: fpc.dbscan(r.data("iris"), 1), "'Species' is a factor"),
        (lambda: predicted(BLOBS, 1, 3, TIED), "3 columns, not 2"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
