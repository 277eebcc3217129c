"""The harness must notice every kind of difference, or no other test means anything."""

import dataclasses
import subprocess
import sys

import numpy as np
import pytest

import rcompat as r
from rcompat._core.conditions import warn
from tests.harness.c_library import Allowance
from tests.harness.mirror import Mirror
from tests.harness.records import dumps
from tests.harness.registry import FIXTURES, outcome_in
from tests.stats.test_hclust import cases as tree_cases


def agrees(spoil):
    case, expected = tree_cases.by_id["tic/single"], outcome_in(tree_cases.recorded("tic/single"))
    spoilt = dataclasses.replace(case, python=lambda **given: spoil(r.hclust(**given)))
    return dumps(spoilt.run_python(expected)) == dumps(expected)


def test_the_true_answer_agrees():
    assert agrees(lambda tree: tree)


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("height", lambda height: np.nextafter(height, 9)),
        ("merge", lambda merge: merge.astype(float)),
        ("merge", lambda merge: merge.ravel(order="F")),
        ("labels", lambda labels: None),
        ("labels", lambda labels: labels[::-1]),
        ("dist_method", lambda method: None),
    ],
)
def test_a_changed_component_is_noticed(name, change):
    assert not agrees(lambda tree: dataclasses.replace(tree, **{name: change(tree[name])}))


def test_a_bare_dict_is_noticed():
    assert not agrees(lambda tree: dict(tree.items()))


def test_an_extra_component_is_noticed_though_it_is_none():
    theirs = {"list": {"a": {"integer": [1]}}}
    assert Mirror().of({"a": 1}, theirs) == theirs
    assert Mirror().of({"a": 1, "b": None}, theirs) != theirs


@pytest.mark.parametrize(
    ("errors", "is_close"),
    [
        ([9e-8, 0, 0], True),
        ([0, 9e-10, 9e-11], True),
        ([0, 2e-9, 0], False),
        ([0, 0, 2e-10], False),
    ],
)
def test_a_large_number_hides_no_error_in_a_small_one(errors, is_close):
    theirs = {"double": [100.0, 1.0, 0.0]}
    assert (Mirror(1e-9).of(np.add(theirs["double"], errors), theirs) == theirs) == is_close


@pytest.mark.parametrize(
    ("change", "is_allowed"),
    [
        ({"height": {"double": [2 + 1e-12]}, "steps": {"integer": [8]}}, True),
        ({"printed": ["at  2.1"]}, True),
        ({"height": {"double": [2 + 1e-11]}}, False),
        ({"steps": {"integer": [9]}}, False),
        ({"label": {"integer": [2]}}, False),
        ({"printed": ["to 2"]}, False),
    ],
)
def test_another_c_library_excuses_only_rounding(change, is_allowed):
    theirs = {"height": {"double": [2.0]}, "steps": {"integer": [7]}, "label": {"integer": [1]}}
    theirs["printed"] = ["at 2"]
    forgiven = Allowance(1e-12, ("steps",)).forgiven(theirs | change, theirs)
    assert (forgiven == theirs) == is_allowed


@pytest.mark.parametrize("effect", [lambda: r.runif(1), lambda: warn("oh"), lambda: print("oh")])
def test_a_side_effect_is_noticed(effect):
    assert not agrees(lambda tree: (effect(), tree)[1])


def test_our_own_output_cannot_become_a_fixture():
    command = [sys.executable, "-m", "pytest", "--force-regen", "tests/stats/test_hclust.py"]
    done = subprocess.run(command, cwd=FIXTURES.parent, capture_output=True, text=True, check=False)
    assert done.returncode != 0
    assert "only R writes fixtures" in done.stderr
