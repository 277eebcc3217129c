"""Data that many cases share. A case's function receives a fresh copy of each `Input`."""

import numpy as np
import pandas as pd
import pytest

import rcompat as r
from tests.harness.case import Input
from tests.harness.portable import normals
from tests.harness.registry import FIXTURES, read_fixture
from tests.harness.tic2021 import tic2021_file


def dataset(name):
    return Input(name, lambda: r.data(name))


def tic2021():
    """The table itself; the test is skipped where it is not at hand."""
    if not tic2021_file().is_file():
        pytest.skip("needs TIC2021: call rcompat.data('TIC2021') once, or set RCOMPAT_DATA_DIR")
    return r.data("TIC2021")


def tic_dist():
    """R's recorded `dist(scale(TIC2021))`, which needs no table."""
    recorded = read_fixture(FIXTURES / "stats" / "dist.json")["cases"]["tic/euclidean"]["value"]
    labels = pd.Index(recorded["@Labels"]["character"])
    return r.Dist(np.array(recorded["double"]), len(labels), labels, method="euclidean")


def ratings(n, p, seed=1):
    """Answers from 1 to 5, which tie everywhere."""
    return r.sample(5, n * p, replace=True, rng=r.Rng(seed)).reshape(n, p).astype(float)


def blobs(n, p, groups=3, seed=1):
    """Gaussian groups, which tie nowhere."""
    rng = r.Rng(seed)
    centres = 3 * normals(groups * p, rng).reshape(groups, p)
    return centres[np.arange(n) % groups] + normals(n * p, rng).reshape(n, p)


#: Never let a fixture hold these two, nor rows of them: ignore "data" and "medoids".
TIC2021 = Input("TIC2021", tic2021)
TIC = Input("scale(TIC2021)", lambda: r.scale(tic2021()))
TIC_DIST = Input("dist(scale(TIC2021))", tic_dist)

USARRESTS = dataset("USArrests")
IRIS = Input("iris[, 1:4]", lambda: r.data("iris").iloc[:, :4])
LINNERUD = r.data("Linnerud")
TEXTBOOK_TABLES = {"tic": TIC2021, "usarrests": USARRESTS, "linnerud": LINNERUD}

RATINGS = ratings(18, 3)
DUPLICATES = np.array([[0, 0], [1, 1], [0, 0], [1, 1], [0, 0], [4, 4], [4, 4], [2, 2.5]])
IDENTICAL = np.ones((5, 2))
TWO_ROWS = np.array([[1.0, 2.0], [4.0, 6.0]])
WITH_NA = np.where(ratings(12, 4, seed=3) == 1, np.nan, ratings(12, 4, seed=2) / 10)
