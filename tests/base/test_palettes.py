import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat._core.colours import colour_code
from tests.harness import Cases, assert_matches_r, live

RAMP = "colorRampPalette(colors, bias = bias, alpha = alpha)(n)"


def ramp(colors, bias, alpha, n):
    return r.colorRampPalette(colors, bias, alpha=alpha)(n)


cases = Cases(__name__, judge="4.5")
for name, (colors, bias, alpha, n) in {
    "names": (["navy", "white", "firebrick3"], 1, False, 50),
    "one colour": (["Light Grey"], 1, False, 2),
    "one step": (["red", "blue"], 1, False, 1),
    "bias": (["black", "grey50", "white"], 2, False, 9),
    "alpha": (["red", "#0000FF80", "transparent"], 1, True, 6),
    "unknown": (["red", "rouge"], 1, False, 2),
}.items():
    cases.add(f"ramp/{name}", RAMP, ramp, colors=colors, bias=bias, alpha=alpha, n=n)
for n in (1, 3, 4, 15):
    cases.add(f"heat/{n}", "heat.colors(n)", r.heat_colors, n=n)
cases.add("heat/options", "heat.colors(n, alpha, rev)", r.heat_colors, n=5, alpha=0.5, rev=True)
test_recorded = cases.as_test()


@live(
    judge="4.5", n=st.integers(1, 300), bias=st.sampled_from([1, 1, 0.5, 3]), alpha=st.booleans(),
    colors=st.lists(st.integers(0, 2**32 - 1).map("#{:08X}".format), min_size=2, max_size=11),
)  # fmt: skip
def test_live(colors, bias, alpha, n):
    assert_matches_r(RAMP, ramp, colors=colors, bias=bias, alpha=alpha, n=n)
    assert_matches_r("heat.colors(n)", r.heat_colors, n=n)


@pytest.mark.live(judge="4.5")
def test_every_name_of_a_colour():
    from rpy2 import robjects

    codes = [colour_code(name) for name in robjects.r("colors()")]
    assert_matches_r("rgb(t(col2rgb(colors())), maxColorValue = 255)", lambda: codes)
