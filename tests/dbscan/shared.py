"""Data and strategies for the tests of the dbscan package."""

import numpy as np
import pandas as pd
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Input, inputs

SHAPES = Input("multishapes[, 1:2]", lambda: r.data("multishapes").iloc[:, :2])
GRID = inputs.ratings(70, 2, seed=4)
TENTHS = (inputs.ratings(90, 3, seed=2) + inputs.ratings(90, 3, seed=6)) / 10
BLOBS = inputs.blobs(60, 2, groups=4)
NAMED = pd.DataFrame(inputs.DUPLICATES, index=list("abcdefgh"), columns=["u", "v"])
#: Tables that between them have ties, duplicates, names and none of these.
TABLES = {"iris": inputs.IRIS, "grid": GRID, "tenths": TENTHS, "blobs": BLOBS, "named": NAMED}

WITH_NA = np.where(np.eye(8, 2, dtype=bool), np.nan, inputs.DUPLICATES)
#: Input that every function refuses, each in its own words.
REFUSED = {
    "missing": WITH_NA,
    "missing_distance": r.as_dist([1, np.nan, 2, 3, 4, 5]),
    "text": inputs.dataset("iris"),
}

#: Every way to search. The other three split rules can make R crash on repeated rows.
searches = st.fixed_dictionaries(
    {},
    optional={
        "search": st.sampled_from(["kdtree", "kdtree", "linear", "dist"]),
        "bucketSize": st.sampled_from([1, 2, 5]),
        "splitRule": st.sampled_from(["std", "sl_midpt"]),
        "approx": st.sampled_from([0.0, 0.3, 2.0]),
    },
)
shares = st.floats(0, 1)


def radius(x, share):
    """One of the smaller distances in the data, so that some pairs lie on the boundary."""
    distances = np.sort(r.dist(x).values)
    return float(distances[int(share**2 * 0.5 * len(distances))])


def r_call(function, arguments):
    """R code that calls a function of the package with the list `options` as further arguments."""
    return f"do.call(dbscan::{function}, c(list({arguments}), options))"
