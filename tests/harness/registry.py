"""A test module's cases, and their check against the fixtures that R wrote."""

import fnmatch
import json
from functools import cache
from pathlib import Path

import pytest

from tests.harness import c_library
from tests.harness.case import Case, Input
from tests.harness.judges import DEFAULT, following, judges_of
from tests.harness.modes import run_both_ways
from tests.harness.records import dumps

FIXTURES = Path(__file__).resolve().parents[2] / "fixtures"
#: What a fixture holds about a case besides R's outcome.
DESCRIPTION = ("r", "given", "digest", "versions")


@cache
def read_fixture(file):
    return json.loads(file.read_text(encoding="utf-8"))


def outcome_in(record):
    return {key: part for key, part in record.items() if key not in DESCRIPTION}


class Cases:
    """The cases of `tests/stats/test_dist.py`.

    R 4.2 records them in `fixtures/stats/dist.json`, and R 4.5 in `fixtures/R-4.5/stats/dist.json`.
    `judge` names the only version of R that judges them; a case may name its own.
    """

    def __init__(self, module_name, judge=None):
        *folders, module = module_name.split(".")[1:]
        self._module_name, self._judge = module_name, judge
        self._path = Path(*folders, module.removeprefix("test_") + ".json")
        self.by_id = {}
        #: The versions of R that judge each case, oldest first.
        self.judges = {}
        #: The ids of cases whose R code stands in the fixture.
        self.referenced = set()
        self._warning_once = set()
        self._departures = set()
        self._allowances = {}

    def add(
        self,
        id,
        r_code,
        python,
        /,
        *,
        judge=None,
        printed=False,
        value=True,
        tolerance=0.0,
        ignore=(),
        **inputs,
    ):
        """Declare a case. The options are those of `Case`; other keywords are its inputs."""
        assert id not in self.by_id, f"two cases are named {id}"
        self.by_id[id] = Case(r_code, python, inputs, printed, value, tolerance, tuple(ignore))
        made_in_r = [given.r_code for given in inputs.values() if isinstance(given, Input)]
        all_code = " ".join([r_code, *made_in_r])
        self.judges[id] = judges_of(self._module_name, judge or self._judge, all_code)

    def add_printed(self, id, r_code, python, /, **inputs):
        """Declare a case of console text alone."""
        self.add(id, r_code, python, printed=True, value=False, **inputs)

    def add_reference(self, id, python, /, *, warns_once=False, **options):
        """Declare a case, such as "clValid/dunn_tic_k2", whose R code stands in the fixture.

        `warns_once` is for a warning that R repeats for every pair or cluster, and we give once.
        """
        self.add(id, "", python, **options)
        self.referenced.add(id)
        if warns_once:
            self._warning_once.add(id)

    def add_departure(self, id):
        """Keep a recorded answer from which we depart on purpose. Its test reads `recorded(id)`."""
        self.add_reference(id, None)
        self._departures.add(id)

    def mark_c_library(self, *patterns, tolerance=1e-12, counts=()):
        """Say that the cases so far whose ids match call `pow`, `log`, `exp` or their kin.

        They stay as they are on glibc, and elsewhere get an `Allowance`.
        """
        for pattern in patterns:
            ids = [id for id in self.by_id if fnmatch.fnmatchcase(id, pattern)]
            assert ids, f"no case is named {pattern}"
            self._allowances |= dict.fromkeys(ids, c_library.Allowance(tolerance, tuple(counts)))

    def file_of(self, judge=DEFAULT):
        """The fixture that a version of R writes."""
        return FIXTURES / ("" if judge == DEFAULT else f"R-{judge}") / self._path

    def stored(self, judge):
        """The records in that fixture, by id."""
        file = self.file_of(judge)
        return read_fixture(file)["cases"] if file.is_file() else {}

    def recorded(self, id, judge=None):
        """A judge's record of a case; by default that of its oldest."""
        judges = self.judges[id]
        for each in reversed(judges[: judges.index(judge or judges[0]) + 1]):
            if id in self.stored(each):
                return self.stored(each)[id]
        raise AssertionError(f"R {judges[0]} has not seen {id}: run scripts/generate_fixtures.py")

    def as_test(self):
        trials = [
            pytest.param(id, judge, id=id if judge == judges[0] else f"{id}@R{judge}")
            for id, judges in self.judges.items()
            if id not in self._departures
            for judge in judges
        ]

        @pytest.mark.parametrize(("id", "judge"), trials)
        def test(id, judge, request):
            case, record = self.by_id[id], self.recorded(id, judge)
            expected = outcome_in(record)
            if id in self._warning_once:
                expected["warnings"] = list(dict.fromkeys(expected["warnings"]))
            with following(judge):
                if id not in self.referenced:
                    assert record["r"] == case.r_code, "the fixture is stale"
                    assert record.get("digest") == case.digest(), "R saw other inputs than these"
                # A later R that answers alike tries no other kernels.
                run = run_both_ways if id in self.stored(judge) else Case.run_python
                outcome = run(case, expected)
            if id in self._allowances and not c_library.IS_GLIBC:
                outcome = self._allowances[id].forgiven(outcome, expected)
            ours, theirs = dumps(outcome), dumps(expected)
            if ours != theirs:
                # pytest-regressions sees only a copy, so it can never write over R's answer.
                copy = request.getfixturevalue("tmp_path") / "R.json"
                copy.write_text(theirs, encoding="utf-8")
                regression = request.getfixturevalue("file_regression")
                regression.check(ours, fullpath=copy, encoding="utf-8")
            assert ours == theirs

        return test
