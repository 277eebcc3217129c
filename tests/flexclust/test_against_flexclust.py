"""Against flexclust itself, on the textbooks' tables and on made-up ones."""

from hypothesis import strategies as st

import rcompat as r
from rcompat.flexclust import kcca, kccaFamily
from tests.flexclust.test_recorded import SLOTS, slots
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

FAMILIES, STARTS = ["kmeans", "kmedians"], ["randomcent", "kmeanspp"]
FIT = """family <- flexclust::kccaFamily(family)
f <- flexclust::kcca({}, k, family, control = list(initcent = start))
sapply(slots, function(name) {{
  if (name == "clusinfo") as.list(f@clusinfo) else slot(f, name)
}}, simplify = FALSE)"""


def fit(x, k, family, start, **_):
    return slots(kcca(x, k, kccaFamily(family), control={"initcent": start}), SLOTS)


cases = Cases(__name__, judge="4.5")
for name, x in inputs.TEXTBOOK_TABLES.items():
    for k, family, start in zip((2, 3, 4, 5), FAMILIES * 2, sorted(STARTS * 2), strict=True):
        cases.add(
            f"{name}/{family}/{start}", FIT.format("scale(x)"),
            lambda x, **options: fit(r.scale(x), **options),
            x=x, k=k, family=family, start=start, slots=SLOTS,
            # A median, or the mean of one row, would put cells of the table in the fixture.
            ignore=["centers", "xcent"] if name == "tic" else [],
        )  # fmt: skip
test_recorded = cases.as_test()


@live(
    40,
    judge="4.5",
    x=strategies.matrices(rows=(6, 40), columns=(2, 4)),
    k=st.integers(2, 5),
    family=st.sampled_from(FAMILIES),
    start=st.sampled_from(STARTS),
)
def test_live(**inputs):
    assert_matches_r(FIT.format("x"), fit, slots=SLOTS, **inputs)
