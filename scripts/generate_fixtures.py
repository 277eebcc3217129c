"""Ask R for the answer to every declared case, and write `fixtures/`. Needs R and rpy2.

python scripts/generate_fixtures.py [--check] [tests/stats/test_dist.py ...]
"""

import argparse
import dataclasses
import importlib
import os
import re
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tests.harness import Cases, Input, session  # noqa: E402
from tests.harness.case import Case  # noqa: E402
from tests.harness.records import dumps  # noqa: E402
from tests.harness.reference import read_reference  # noqa: E402
from tests.harness.registry import FIXTURES, read_fixture  # noqa: E402
from tests.harness.tic2021 import tic2021_file  # noqa: E402

Record = dict[str, Any]


def main() -> int:
    """Write the fixtures, or with --check say which would change."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", type=Path, help="test files; all by default")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail on a change")
    arguments = parser.parse_args()
    os.environ["RCOMPAT_DATA_DIR"] = str(tic2021_file().parent)
    registries = find_cases(arguments.modules or sorted(ROOT.glob("tests/**/test_*.py")))
    problems = []
    for cases in registries:
        text = dumps(record_all(cases)) + "\n"
        if cases.file.is_file() and cases.file.read_text(encoding="utf-8") == text:
            continue
        if arguments.check:
            problems.append(f"{cases.file.relative_to(ROOT)} is not what R gives")
        else:
            cases.file.parent.mkdir(parents=True, exist_ok=True)
            cases.file.write_text(text, encoding="utf-8", newline="\n")
            print("wrote", cases.file.relative_to(ROOT))
    if not arguments.modules:
        orphans = set(FIXTURES.rglob("*.json")) - {cases.file for cases in registries}
        problems += [f"no test reads {file.relative_to(ROOT)}" for file in sorted(orphans)]
    print("\n".join(problems) or f"{len(registries)} fixture file(s) agree with R")
    return int(bool(problems))


def find_cases(files: list[Path]) -> list[Cases]:
    """The registry of each test module that has one."""
    names = [".".join(file.resolve().relative_to(ROOT).with_suffix("").parts) for file in files]
    modules = map(importlib.import_module, names)
    return [module.cases for module in modules if isinstance(getattr(module, "cases", None), Cases)]


def record_all(cases: Cases) -> Record:
    """The whole fixture of one test module."""
    before = read_fixture(cases.file)["cases"] if cases.file.is_file() else {}
    records, packages = {}, {"cluster"}
    for id, case in cases.by_id.items():
        if id in cases.referenced:
            records[id] = record_referenced(id, case, before.get(id))
        else:
            records[id] = describe(case) | session.run_r(case)
            packages.update(re.findall(r"(?:library\(|(?=\w+::))(\w+)", case.r_code))
    return {"versions": session.versions(sorted(packages)), "cases": records}


def record_referenced(id: str, case: Case, before: Record | None) -> Record:
    """Rerun the case if its package is installed; otherwise keep the recorded answer."""
    record = read_reference(id, case) or before
    if record is None:
        raise SystemExit(f"there is no recording of {id}")
    package = id.partition("/")[0]
    if not session.is_installed(package):
        return record
    outcome = session.run_r(dataclasses.replace(case, r_code=record["r"], inputs={}))
    kept = {key: part for key, part in outcome.items() if key not in ("next_uniform", "messages")}
    return {"r": record["r"], "versions": session.versions([package])} | kept


def describe(case: Case) -> Record:
    """The R code, and those of its inputs that fit on a line."""
    given = {
        name: value.r_code if isinstance(value, Input) else repr(value)
        for name, value in case.inputs.items()
        if type(value) in (Input, str, int, float, bool)
    }
    return {"r": case.r_code} | ({"given": given} if given else {})


if __name__ == "__main__":
    sys.exit(main())
