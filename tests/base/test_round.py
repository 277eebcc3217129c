import numpy as np
import pandas as pd
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies
from tests.harness.portable import powers_of_ten

CALL = "round(x, digits)"
HALVES = np.arange(-25, 400, 10) / 1000
EXTREMES = np.array([0.5, -2.5, 123.456, 5e-324, 1.2345e-310, 1e15 + 0.5, -1.7e308, np.inf, np.nan])

cases = Cases(__name__)
cases.add("halves", CALL, r.round, x=HALVES, digits=2)
for digits in (0, 0.4, 1.5, -1, -2, 15, 312, 323, 400, -308, -309, np.inf, -np.inf, np.nan):
    cases.add(f"extremes/{digits}", CALL, r.round, x=EXTREMES, digits=digits)
for name, (x, digits) in {
    "number": (0.15, 1),
    "integers": (np.array([15, 25]), -1),
    "named": (pd.Series({"a": 1.25, "b": 1.35}), 1),
    "table": (inputs.LINNERUD[:3] / 7, 2),
    "dist": (r.dist(inputs.LINNERUD[:4]), 1),
    "recycled_digits": (inputs.TWO_ROWS / 7, [1, 2]),
    "recycled_value": (1.26, [0, 1, 2]),
    "no_digits": (1.26, []),
    "text": ("a", 0),
    "factor_column": (inputs.dataset("iris"), 0),
}.items():
    cases.add(name, CALL, r.round, x=x, digits=digits)
cases.add("scaled", "round(scale(x), 2)", lambda x: r.round(r.scale(x), 2), x=inputs.LINNERUD[:3])
test_recorded = cases.as_test()


@live(seed=strategies.seeds, digits=st.integers(-6, 30) | st.integers(-300, 322))
def test_live(seed, digits):
    generator = np.random.default_rng(seed)
    units = generator.normal(size=60) * powers_of_ten(generator.integers(0, 8, 60))
    x = np.concatenate([units, np.floor(units) + 0.5]) * powers_of_ten(-digits)
    assert_matches_r(CALL, r.round, x=x, digits=digits)
