"""Compare with a running R, on data that Hypothesis makes up."""

import difflib
import os

import pytest
from hypothesis import HealthCheck, given, settings

from tests.harness.case import Case
from tests.harness.records import dumps

# Raise it to search harder for a disagreement.
_EFFORT = float(os.environ.get("RCOMPAT_LIVE_EFFORT", "1"))


def live(examples=60, *, judge=None, **strategies):
    """Mark a test as needing R, and give it the same examples on every run.

    `judge` names the only version of R that it runs against. A test without Hypothesis says
    `@pytest.mark.live(judge="4.5")`.
    """
    seeded = settings(
        max_examples=int(examples * _EFFORT),
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    return lambda test: pytest.mark.live(judge=judge)(seeded(given(**strategies)(test)))


def assert_matches_r(
    r_code, python, /, *, printed=False, value=True, tolerance=0.0, ignore=(), **inputs
):
    """Run both sides now. The options are those of `Case`."""
    from tests.harness.session import run_r

    case = Case(r_code, python, inputs, printed, value, tolerance, tuple(ignore))
    assert_agrees(case, run_r(case))


def assert_agrees(case, expected):
    """Run our side of a case, and compare it with R's record."""
    theirs, ours = dumps(expected), dumps(case.run_python(expected))
    if ours != theirs:
        diff = difflib.unified_diff(theirs.split("\n"), ours.split("\n"), "R", "rcompat", n=1)
        raise AssertionError("\n".join(line.rstrip("\n")[:600] for line in diff))
