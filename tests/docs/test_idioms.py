"""Both sides of each row in the porting page's table of idioms give the same values."""

import re
from pathlib import Path

import numpy as np
import pandas as pd

import rcompat as r
from tests.harness import Cases

PAGE = (Path(__file__).resolve().parents[2] / "docs" / "porting.md").read_text(encoding="utf-8")
IDIOMS = re.findall(r"^\| `(.+?)` \| `(.+?)` \|", PAGE.split("## Base R idioms")[1], re.M)
SETUP = "hc <- hclust(dist(x)); groups <- cutree(hc, 3)"
STATES = r.data("USArrests").head(7).astype(float)
STATES.iloc[4, 0] = np.nan


def cells(python, x):
    hc = r.hclust(r.dist(x))
    names = {"r": r, "np": np, "pd": pd, "x": x, "hc": hc, "groups": r.cutree(hc, 3)}
    values = np.asarray(eval(python, names)).ravel(order="F")
    return values.astype(float) if values.dtype.kind in "if" else values.tolist()


cases = Cases(__name__)
for r_code, python in IDIOMS:
    cases.add(
        r_code,
        f"{{{SETUP}; v <- c(as.matrix({r_code})); if (is.numeric(v)) as.double(v) else v}}",
        lambda x, python=python: cells(python, x),
        x=STATES,
    )
test_recorded = cases.as_test()


def test_the_table_was_found():
    assert len(IDIOMS) > 15
