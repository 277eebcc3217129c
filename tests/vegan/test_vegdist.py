import numpy as np
import pytest
from hypothesis import assume
from hypothesis import strategies as st

import rcompat as r
from rcompat.vegan import vegdist
from tests.harness import Cases, assert_matches_r, inputs, live
from tests.vegan.tables import COUNTS, EMPTY, SIGNED, WITH_NA, tables

METHODS = """bray jaccard kulczynski canberra clark gower altGower manhattan euclidean chord
hellinger chisq horn morisita chao cao binomial mountford raup mahalanobis""".split()  # noqa: SIM905
TOLERANCES = {"raup": 1e-9}
CALL = "vegan::vegdist(x, method, binary, na.rm = na_rm)"

cases = Cases(__name__, judge="4.5")
for method in METHODS:
    for name, x in {"counts": COUNTS, "empty": EMPTY, "signed": SIGNED, "na": WITH_NA}.items():
        cases.add(
            f"{name}/{method}", CALL, vegdist, x=x, method=method, binary=False,
            na_rm=name == "na", printed=method in ("bray", "chord"),
            tolerance=TOLERANCES.get(method, 0),
        )  # fmt: skip
for method in ("jac", "euclidia", "gower", "ch", "Bray"):
    cases.add(f"binary/{method}", CALL, vegdist, x=COUNTS, method=method, binary=True, na_rm=False)
for name, x in {"one row": COUNTS[:1], "vector": [1.0, 4, 2], "missing": WITH_NA}.items():
    cases.add(name, "vegan::vegdist(x)", vegdist, x=x, printed=True)
cases.add("text", "vegan::vegdist(iris)", lambda: vegdist(r.data("iris")))
cases.add(
    "upper", "vegan::vegdist(x, diag = diag, upper = upper)", vegdist, x=COUNTS[:3], diag=True,
    upper=True, printed=True,
)  # fmt: skip
for pseudocount in (0, 0.5):
    cases.add(
        f"aitchison/{pseudocount}", "vegan::vegdist(x, method, pseudocount = pseudocount)", vegdist,
        x=COUNTS, method="aitchison", pseudocount=pseudocount,
    )  # fmt: skip
cases.add(
    "robust.aitchison", "vegan::vegdist(x, method, impute = impute)", vegdist, x=COUNTS,
    method="robust.aitchison", impute=False,
)  # fmt: skip
cases.add(
    "several blocks",
    "cutree(hclust(vegan::vegdist(x / rowSums(x)), 'average'), 4)",
    lambda x: r.cutree(r.hclust(vegdist(x / r.rowSums(x)[:, None]), "average"), 4),
    x=inputs.ratings(600, 37),
)
cases.mark_c_library("*/cao", "*/binomial", "*/mountford", "*aitchison*")
test_recorded = cases.as_test()


@live(
    300, judge="4.5", x=tables(), method=st.sampled_from(METHODS), binary=st.booleans(),
    na_rm=st.sampled_from([True, True, False]),
)  # fmt: skip
def test_live(x, method, **options):
    # R adds a warning of its own for each extreme of a column without values.
    assume(not np.isnan(x).all(axis=0).any())
    tolerance = TOLERANCES.get(method, 0)
    assert_matches_r(CALL, vegdist, x=x, method=method, tolerance=tolerance, **options)


@pytest.mark.parametrize("method", ["bray", "jaccard"])
@pytest.mark.parametrize("unit", [1, 10])
def test_blocks_and_threads_give_the_bits_of_the_plain_loop(method, unit, monkeypatch):
    x = inputs.ratings(700, 35) / unit
    monkeypatch.setenv("RCOMPAT_NUM_THREADS", "3")
    plain = vegdist(np.column_stack([x, np.full(len(x), np.nan)]), method, na_rm=True)
    assert np.array_equal(vegdist(x, method), plain)


def test_the_warnings_and_errors_name_the_row():
    with pytest.warns(r.RWarning, match="(?s)empty rows.*see row 'site c'"):
        vegdist(COUNTS.mul([1, 1, 0, 1, 1, 1, 1], axis=0))
    with pytest.warns(r.RWarning, match="(?s)negative entries.*see row 'site b'"):
        vegdist(COUNTS.mul([1, -0.1, 1, 1, 1, 1, 1], axis=0))
    with pytest.raises(r.RError, match="row 2, column 1 is infinite"):
        vegdist([[1, 2], [np.inf, 1]])
    with pytest.raises(r.RError, match="'x' is a Dist"):
        vegdist(r.dist(COUNTS))


@pytest.mark.parametrize("method", ["bray", "manhattan"])
def test_maxdist_is_kept_in_rds_files(method, tmp_path):
    d = vegdist(COUNTS, method)
    r.write_rds(d, tmp_path / "d.rds")
    np.testing.assert_equal(r.read_rds(tmp_path / "d.rds").maxdist, d.maxdist)
