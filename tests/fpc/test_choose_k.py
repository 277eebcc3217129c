import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat import fpc
from tests.fpc.shared import BLOBS, KINDS, STATES, TIED, both, some_of
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

cases = Cases(__name__, judge="4.5")
NAMED = pd.DataFrame(BLOBS, [f"row{i}" for i in range(30)], ["a", "b"])
BULK = ["pamobject$diss", "pamobject$data", "pamobject$silinfo"]


def add(id, function, x, on_dist=False, printed=False, **options):
    ignore = BULK + [f"result${path}" for path in [*BULK, "diss", "data", "silinfo"]]
    sides = both(function, options, on_dist)
    id = f"{function.__name__}/{id}"
    cases.add(id, *sides, x=x, printed=printed, ignore=ignore)


add("default", fpc.pamk, STATES, critout=True)
add("clara", fpc.pamk, TIED, krange=[4, 2], criterion="ch", usepam=False, scaling=True)
add("dist", fpc.pamk, STATES, True, krange=range(1, 5), criterion="ch")
add("parts", fpc.pamk, BLOBS, krange=[2, 3], criterion="multiasw", ns=2, seed=4)
add("parts of a dist", fpc.pamk, NAMED, True, krange=[2, 3], criterion="multiasw", ns=2)
add("scales", fpc.pamk, BLOBS, krange=3, scaling=[1, 20], metric="manhattan")
add("one cluster", fpc.pamk, TIED, krange=range(1, 4), critout=True)
add("no fit for two", fpc.pamk, STATES, krange=[1, 3])
add("only one", fpc.pamk, TIED, krange=1)
add("too many", fpc.pamk, TIED, krange=[2, 24])
add("abbreviated", fpc.pamk, TIED, criterion="c")
add("states", fpc.kmeansruns, STATES, printed=True, krange=range(2, 5), runs=5, critout=True)
add("duplicates", fpc.kmeansruns, inputs.DUPLICATES, krange=[2, 3], runs=4, criterion="asw")
add("options", fpc.kmeansruns, TIED, krange=3, runs=2, scaledata=True, nstart=2, algorithm="Mac")
add("unconverged", fpc.kmeansruns, TIED, krange=5, runs=3, iter_max=1)
add("one cluster", fpc.kmeansruns, TIED, printed=True, krange=range(1, 4), runs=2)
add("only one", fpc.kmeansruns, TIED, krange=1)
add("states", fpc.kmeansCBI, STATES, printed=True, k=2, scaling=True)
add("one cluster", fpc.kmeansCBI, TIED, krange=[1, 2])
add("no k", fpc.kmeansCBI, TIED)
add("states", fpc.hclustCBI, STATES, k=3, method="ward.D2")
add("noise", fpc.hclustCBI, TIED, k=1.2, cut="level", method="average", noisecut=2)
add("no method", fpc.hclustCBI, TIED, k=3)
add("noise", fpc.disthclustCBI, TIED, True, k=7, method="single", noisecut=1)
add("states", fpc.pamkCBI, STATES, krange=[2, 3])
add("dist", fpc.claraCBI, STATES, True, k=2)
add("clara", fpc.claraCBI, TIED, k=2, usepam=False, rngR=True)
test_recorded = cases.as_test()
TABLES = strategies.matrices(rows=(24, 50), columns=(2, 4), kinds=KINDS)
SWITCH = [True, False]


@live(25, judge="4.5", x=TABLES, options=some_of(
    criterion=["asw", "ch", "multiasw"], usepam=SWITCH, scaling=SWITCH
))  # fmt: skip
def test_pamk_live(x, options):
    sides = both(fpc.pamk, {"krange": range(2, 5), "ns": 2} | options)
    # `pam` keeps the data without the attributes of `scale`.
    ignore = [f"pamobject$data@scaled:{name}" for name in ("center", "scale")]
    assert_matches_r(*sides, x=x, ignore=ignore)


@live(25, judge="4.5", x=TABLES, first=st.integers(1, 2), options=some_of(
    criterion=["asw", "ch"], scaledata=SWITCH
))  # fmt: skip
def test_kmeansruns_live(x, first, options):
    sides = both(fpc.kmeansruns, {"krange": range(first, 5), "runs": 6} | options)
    assert_matches_r(*sides, x=x, printed=True)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        # R repeats the failing call for ever in the first two.
        (lambda: fpc.kmeansruns(inputs.DUPLICATES, 5), "5 centres were asked of 4 distinct"),
        (lambda: fpc.kmeansruns(inputs.WITH_NA, 2), r"column \d is missing"),
        (lambda: fpc.kmeansruns(TIED, 10**12), "more cluster centers"),
        (lambda: fpc.kmeansruns(TIED, []), "'krange' needs .* it is empty"),
        (lambda: fpc.kmeansruns(TIED, runs=0), "'runs' must be at least 1"),
        (lambda: fpc.pamk(TIED, range(4)), "'krange' needs .* from 0 to 3"),
        (lambda: fpc.pamk(TIED, criterion="multiasw"), "lower 'ns'"),
        (lambda: fpc.pamk(np.ones((9, 2)), 2), "scores above 0"),
        (lambda: fpc.pamk(r.dist(TIED), scaling=True), "cannot be scaled"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
