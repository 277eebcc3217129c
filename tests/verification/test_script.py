"""A whole script against the workspace that R saved, and the report's other forms."""

import json
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.cluster.hierarchy import linkage
from sklearn.cluster import KMeans

import rcompat as r
from rcompat.cli._main import main

RUN, OTHER_RUN = (Path(__file__).with_name(name) for name in ("run.RData", "other-run.RData"))
PORT = """
import rcompat as r
from rcompat import dist
usa = r.data("USArrests")
usa_scaled = r.scale(usa)
d = dist(usa_scaled)
hc = r.hclust(d, "ward.D2")
groups = r.cutree(hc, 4)
km = r.kmeans(usa_scaled, 4, nstart=25, rng=r.Rng(123))
title, nothing, extra = "Arrests", None, {1, 2}
def spread(x): return max(x) - min(x)
"""


def ported(old="", new=""):
    variables = {"linkage": linkage, "figure": Figure()}
    exec(PORT.replace(old, new), variables)
    return variables


def statuses(report):
    return {row.component: row.status for row in report.rows}


def test_a_faithful_port_has_a_row_for_each_variable_in_its_order():
    report = r.verify(ported(), RUN)
    assert report.identical
    same = dict.fromkeys(["usa", "usa_scaled", "d", "hc", "groups", "km", "title"], "identical")
    others = {"nothing": "identical", "extra": "not compared"}
    assert [*statuses(report).items()] == [*(same | others).items()]
    assert r.verify(RUN, ported()).identical


@pytest.mark.parametrize(
    ("old", "new", "first", "cause"),
    [
        ("r.scale(usa)", "(usa - usa.mean()) / usa.std(ddof=0)", "usa_scaled", "scaling by n"),
        ("dist(usa_scaled)", "dist(usa)", "d", "the data were scaled"),
        ('"ward.D2"', '"ward.D"', "hc", "another method: ward.D against ward.D2"),
        ('r.hclust(d, "ward.D2")', "r.from_linkage(linkage(d))", "hc", "another method: single"),
        ("cutree(hc, 4)", "cutree(hc, 4) - 1", "groups", "0-based"),
        ("cutree(hc, 4)", "cutree(hc, 3)", "groups", "another number of groups"),
        ("nstart=25, rng=r.Rng(123)", "rng=r.Rng(1)", "km", "another local optimum"),
    ],
)
def test_the_first_step_that_went_wrong_is_diagnosed(old, new, first, cause):
    report = r.verify(ported(old, new), RUN)
    assert not report.ok
    assert report.first_difference == first
    assert [text[: len(cause)] for text in report.causes] == [cause]
    assert f"first in {first}" in str(report)


def test_the_call_names_the_scripts_own_table():
    report = r.verify(ported('"ward.D2"', '"ward.D"'), RUN)
    assert report.call == "hclust(d, 'ward.D2')"


def test_nothing_in_common_is_not_ok():
    report = r.verify({"x": 1.0, "d": r.dist, "r": r}, RUN)
    assert not report.ok
    assert set(statuses(report).values()) == {"not compared"}
    assert report.rows[0] == ("x", "not compared", "only ours has it", None)
    assert ("d", "not compared", "only theirs has it", None) in report.rows


def test_what_cannot_be_compared_is_listed_with_the_reason():
    report = r.verify({"title": "Arrests", "km": KMeans(), "hc": {1, 2}}, RUN)
    assert [row.status for row in report.rows[:3]] == ["identical", *["not compared"] * 2]
    assert "not a fitted clusterer" in report.rows[1].detail


def test_the_same_name_is_paired_before_one_with_dots():
    report = r.verify({"__name__": "", "a_b": 1, "c_d": 3}, {"a.b": 2, "a_b": 1, "c.d": 3})
    assert statuses(report) == {"a_b": "identical", "c_d": "identical", "a.b": "not compared"}


def test_two_workspaces_on_the_command_line(capsys):
    assert main(["verify", str(RUN), str(RUN)]) == 0
    capsys.readouterr()
    assert main(["verify", str(OTHER_RUN), str(RUN), "--json"]) == 1
    report = json.loads(capsys.readouterr().out)
    assert (report["ok"], report["first_difference"]) == (False, "d")
    assert report["causes"] == ["another metric: manhattan against euclidean"]
    assert report["rows"][0] == {
        "component": "usa",
        "status": "identical",
        "detail": "",
        "error": 0,
    }


def test_json_holds_no_infinity():
    text = r.verify([0.5, np.nan], [0.5, 1]).to_json()
    assert json.loads(text, parse_constant=pytest.fail)["rows"][0]["status"] == "different"


def test_the_notebook_table_escapes_names():
    page = r.verify({"<b>$x$": ["<i>"]}, {"<b>$x$": ["&"]})._repr_html_()
    assert "<table>" in page
    assert "&lt;b&gt;<span>$</span>x" in page
    assert "<b>" not in page
    assert "<i>" not in page
