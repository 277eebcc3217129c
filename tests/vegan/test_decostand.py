import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume
from hypothesis import strategies as st

import rcompat as r
from rcompat.vegan import decostand, wisconsin
from tests.harness import Cases, assert_matches_r, live
from tests.vegan.tables import COUNTS, EMPTY, SIGNED, WITH_NA, tables

METHODS = """total max frequency normalize range rank rrank standardize pa chi.square hellinger log
clr rclr alr""".split()  # noqa: SIM905


def call(options):
    given = "".join(f", {name.replace('_', '.')} = {name}" for name in options if name != "x")
    return f"warn_once(vegan::decostand(x{given}))"


cases = Cases(__name__, judge="4.5")


def add(name, **options):
    cases.add(name, call(options), decostand, **options)


for method in METHODS:
    more = {"clr": {"pseudocount": 1}, "alr": {"pseudocount": 1}, "rclr": {"impute": False}}
    options = {"method": method} | more.get(method, {})
    add(f"counts/{method}", x=COUNTS[:3], **options)
    add(f"empty/{method}", x=EMPTY, MARGIN=2, **options)
    add(f"signed/{method}", x=SIGNED, **options)
    add(f"na/{method}", x=WITH_NA, **options)
    add(f"na_rm/{method}", x=WITH_NA, na_rm=True, **options)
for logbase in (10, 3, np.inf):
    add(f"logbase/{logbase}", x=EMPTY, method="log", logbase=logbase)
for reference in ("x", 5, "nobody"):
    add(f"reference/{reference}", x=COUNTS[:2] + 1, method="alr", reference=reference)
add("range_global", x=COUNTS[:2], method="range", range_global=COUNTS)
add("range_global/misfit", x=COUNTS[:2], method="range", range_global=EMPTY)
add("zeros/clr", x=EMPTY, method="clr")
add("zeros/alr", x=EMPTY, method="alr")
add("no zeros/rclr", x=EMPTY + 1, method="rclr")
add("ambiguous", x=EMPTY, method="ra")
for method in ("hell", "standardize"):
    cases.add(
        f"printed/{method}",
        "print(vegan::decostand(as.matrix(x), method))",
        lambda x, method: r.print(decostand(r.as_matrix(x), method)),
        x=COUNTS[:3], method=method, value=False,
    )  # fmt: skip
for name, x in {"counts": COUNTS[:4], "empty": EMPTY}.items():
    for na_rm in (False, True):
        cases.add(
            f"wisconsin/{name}/{na_rm}", "vegan::wisconsin(x, na_rm)", wisconsin, x=x, na_rm=na_rm
        )
cases.mark_c_library("*/log", "*lr", "logbase/*", "reference/*")
test_recorded = cases.as_test()


@live(
    300, judge="4.5", x=tables(), method=st.sampled_from(METHODS), MARGIN=st.integers(1, 2),
    na_rm=st.booleans(), pseudocount=st.sampled_from([0, 0.5, 1]),
)  # fmt: skip
def test_live(pseudocount, **options):
    # R adds a warning of its own for each extreme of a line without values.
    assume(not np.isnan(options["x"]).all(axis=2 - options["MARGIN"]).any())
    if options["method"] in ("clr", "alr", "rclr"):
        options |= (
            {"impute": False} if options["method"] == "rclr" else {"pseudocount": pseudocount}
        )
    assert_matches_r(call(options), decostand, **options)


def test_imputation_is_refused_by_name():
    with pytest.raises(NotImplementedError, match="impute=False"):
        decostand(COUNTS, "rclr")


def test_the_result_is_an_ordinary_table(tmp_path):
    shares = decostand(COUNTS, "total")
    assert len(pd.concat([shares, shares])) == 2 * len(COUNTS)
    shares.to_parquet(tmp_path / "shares.parquet")
    assert r.attr(pickle.loads(pickle.dumps(shares)), "decostand") == "total"
    r.write_rds(shares, tmp_path / "shares.rds")
    assert r.read_rds(tmp_path / "shares.rds").equals(shares)
