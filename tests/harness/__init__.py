"""R is the judge: declare a case once, and check it against R's recorded or live answer.

    cases = Cases(__name__)
    for method in ("single", "average"):
        cases.add(
            f"ties/{method}",
            "hclust(dist(x), method)",
            lambda x, method: r.hclust(r.dist(x), method),
            x=inputs.RATINGS,
            method=method,
        )
    test_recorded = cases.as_test()

    @live(x=strategies.matrices())
    def test_live(x):
        assert_matches_r("dist(x)", r.dist, x=x)

Both sides start from `set.seed(1)`. The value with its names, types and attributes, the error,
warnings, messages, console output and the position of the random stream are all compared. A
fixture also holds a digest of the inputs, so they must be the same bits on every processor: make
them without `**`, `exp`, `log`, `rnorm` and BLAS; `portable.py` has stand-ins. If the call itself
uses such a function of the C library, say `cases.mark_c_library("*/minkowski")` before `as_test`.

Such a case is judged by R 4.2 under the default reference, and by R 4.5 under
`set_reference(R="4.5")`; those of `base` and `stats` by R 4.6 too. Run

    python scripts/generate_fixtures.py tests/stats/test_dist.py

under each R, oldest first. R 4.2 writes `fixtures/stats/dist.json`, and R 4.5 writes only what it
answers otherwise to `fixtures/R-4.5/stats/dist.json`. A live test runs against the R at hand,
under its reference.

Where one R alone has the package, or is to be followed, say so:

    cases = Cases(__name__, judge="4.5")     # every case of the module
    cases.add(id, code, python, judge="4.5") # one case
    @live(judge="4.5", x=...)                # or @pytest.mark.live(judge="4.5")

The packages of each R are listed in `tests/environments/` and `scripts/install_r.sh`.
"""

from tests.harness.case import Input
from tests.harness.live import assert_matches_r, live
from tests.harness.mirror import OfExtent
from tests.harness.registry import Cases

__all__ = ["Cases", "Input", "OfExtent", "assert_matches_r", "live"]
