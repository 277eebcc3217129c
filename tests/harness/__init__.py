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
warnings, messages, console output and the position of the random stream are all compared.
"""

from tests.harness.case import Input
from tests.harness.live import assert_matches_r, live
from tests.harness.registry import Cases

__all__ = ["Cases", "Input", "assert_matches_r", "live"]
