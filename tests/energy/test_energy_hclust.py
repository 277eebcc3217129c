import numpy as np
from hypothesis import strategies as st

import rcompat as r
from rcompat.energy import energy_hclust
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

CALL = "energy::energy.hclust(dst, alpha)"
DISTANCES = {
    "linnerud": r.dist(inputs.LINNERUD),
    "ratings": r.dist(inputs.RATINGS),
    "duplicates": r.dist(inputs.DUPLICATES),
}
ALPHAS = (0, 0.5, 1, 1 + 1e-8, 1 - 2e-8, 1.5, 2, 3)

cases = Cases(__name__)
for name, dst in DISTANCES.items():
    for alpha in ALPHAS:
        cases.add(f"{name}/{alpha}", CALL, energy_hclust, dst=dst, alpha=alpha, printed=alpha == 1)
for name, (dst, alpha) in {
    "matrix": (inputs.RATINGS, 1),
    "negative": (DISTANCES["ratings"], -1),
    "missing_alpha": (DISTANCES["ratings"], np.nan),
    "missing_distance": (r.dist([1, np.nan, 2]), 0.5),
    "one_row": (r.dist([1]), 1),
}.items():
    cases.add(f"refused/{name}", CALL, energy_hclust, dst=dst, alpha=alpha)
cases.add(
    "cutree",
    "cutree(energy::energy.hclust(dst), 3)",
    lambda dst: r.cutree(energy_hclust(dst), 3),
    dst=DISTANCES["linnerud"],
)
cases.mark_c_library("*/[0-9]*")
test_recorded = cases.as_test()


@live(x=strategies.matrices(), alpha=st.sampled_from(ALPHAS))
def test_live(x, alpha):
    assert_matches_r(CALL, energy_hclust, dst=r.dist(x), alpha=alpha)


@live(5, x=strategies.matrices())
def test_cross_check(x):
    assert r.cross_check(energy_hclust, r.dist(x), alpha=0.5).identical
