"""A test module's cases, and their check against the fixture that R wrote."""

import json
from functools import cache
from pathlib import Path

import pytest

from tests.harness.case import Case
from tests.harness.records import dumps

FIXTURES = Path(__file__).resolve().parents[2] / "fixtures"
#: What a fixture holds about a case besides R's outcome.
DESCRIPTION = ("r", "given", "versions")


@cache
def read_fixture(file):
    return json.loads(file.read_text(encoding="utf-8"))


class Cases:
    """The cases of `tests/stats/test_dist.py`, recorded in `fixtures/stats/dist.json`."""

    def __init__(self, module_name):
        *folders, module = module_name.split(".")[1:]
        self.file = FIXTURES.joinpath(*folders, module.removeprefix("test_") + ".json")
        self.by_id = {}
        #: The ids of cases whose R package Debian lacks.
        self.referenced = set()
        self._warning_once = set()
        self._departures = set()

    def add(
        self,
        id,
        r_code,
        python,
        /,
        *,
        printed=False,
        value=True,
        tolerance=0.0,
        ignore=(),
        **inputs,
    ):
        """Declare a case. The options are those of `Case`; other keywords are its inputs."""
        assert id not in self.by_id, f"two cases are named {id}"
        self.by_id[id] = Case(r_code, python, inputs, printed, value, tolerance, tuple(ignore))

    def add_printed(self, id, r_code, python, /, **inputs):
        """Declare a case of console text alone."""
        self.add(id, r_code, python, printed=True, value=False, **inputs)

    def add_reference(self, id, python, /, *, warns_once=False, **options):
        """Declare a case recorded elsewhere, such as "clValid/dunn_tic_k2", with its own R code.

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

    def recorded(self, id):
        """R's record of a case."""
        recorded = read_fixture(self.file)["cases"]
        assert id in recorded, "R has not seen this case: run scripts/generate_fixtures.py"
        return recorded[id]

    def as_test(self):
        @pytest.mark.parametrize("id", [id for id in self.by_id if id not in self._departures])
        def test(id, file_regression, tmp_path):
            case, record = self.by_id[id], self.recorded(id)
            assert id in self.referenced or record["r"] == case.r_code, "the fixture is stale"
            expected = {key: part for key, part in record.items() if key not in DESCRIPTION}
            if id in self._warning_once:
                expected["warnings"] = list(dict.fromkeys(expected["warnings"]))
            # pytest-regressions sees only a copy, so it can never write over R's answer.
            copy = tmp_path / "R.json"
            copy.write_text(dumps(expected), encoding="utf-8")
            file_regression.check(dumps(case.run_python(expected)), fullpath=copy, encoding="utf-8")

        return test
