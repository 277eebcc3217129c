"""Ask the running R for the answers to the cases that it judges, and write its fixtures.

python scripts/generate_fixtures.py [--check] [tests/stats/test_dist.py ...]
"""

import argparse
import dataclasses
import importlib
import re
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tests.harness import Cases, Input, session  # noqa: E402
from tests.harness.case import Case  # noqa: E402
from tests.harness.judges import DEFAULT, following  # noqa: E402
from tests.harness.records import dumps  # noqa: E402
from tests.harness.registry import FIXTURES, outcome_in  # noqa: E402

Record = dict[str, Any]


def main() -> int:
    """Write the fixtures, or with --check say which would change."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", type=Path, help="test files; all by default")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail on a change")
    arguments = parser.parse_args()
    registries = find_cases(arguments.modules or sorted(ROOT.glob("tests/**/test_*.py")))
    problems = []
    for cases in registries:
        file, text = cases.file_of(session.JUDGE), fixture_text(cases)
        if text == (file.read_text(encoding="utf-8") if file.is_file() else None):
            continue
        if arguments.check:
            problems.append(f"{file.relative_to(ROOT)} is not what R gives")
        elif text is None:
            file.unlink()
            print("removed", file.relative_to(ROOT))
        else:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text, encoding="utf-8", newline="\n")
            print("wrote", file.relative_to(ROOT))
    if not arguments.modules:
        problems += [f"no test reads {file.relative_to(ROOT)}" for file in orphans(registries)]
    count = sum(session.JUDGE in each for cases in registries for each in cases.judges.values())
    print("\n".join(problems) or f"the fixtures of {count} case(s) agree with R {session.JUDGE}")
    return int(bool(problems))


def find_cases(files: list[Path]) -> list[Cases]:
    """The registry of each test module that has one."""
    names = [".".join(file.resolve().relative_to(ROOT).with_suffix("").parts) for file in files]
    modules = map(importlib.import_module, names)
    return [module.cases for module in modules if isinstance(getattr(module, "cases", None), Cases)]


def orphans(registries: list[Cases]) -> list[Path]:
    """The running R's fixtures that belong to no test module."""
    folders = "[!R]*" if session.JUDGE == DEFAULT else f"R-{session.JUDGE}"
    files = set(FIXTURES.glob(f"{folders}/**/*.json"))
    return sorted(files - {cases.file_of(session.JUDGE) for cases in registries})


def fixture_text(cases: Cases) -> str | None:
    """What the running R has to store for one test module, if anything."""
    records, packages = {}, {"cluster"}
    for id, case in cases.by_id.items():
        judges = cases.judges[id]
        if session.JUDGE not in judges:
            continue
        if id in cases.referenced:
            record = rerun(id, case, cases.recorded(id, session.JUDGE))
        else:
            record = describe(case) | session.run_r(case)
        earlier = judges[: judges.index(session.JUDGE)]
        if not earlier or not says_the_same(record, cases.recorded(id, earlier[-1])):
            records[id] = record
            packages.update(re.findall(r"(?:library\(|(?=\w+::))(\w+)", case.r_code))
    if not records:
        return None
    return dumps({"versions": session.versions(sorted(packages)), "cases": records}) + "\n"


def says_the_same(record: Record, earlier: Record) -> bool:
    """Compared as text, in which the order of components and the sign of zero count."""
    return dumps(outcome_in(record)) == dumps(outcome_in(earlier))


def rerun(id: str, case: Case, before: Record) -> Record:
    """Run the R code that a record holds. No judge has kmed, whose answers stay as recorded."""
    package = id.partition("/")[0]
    if package == "kmed" and not session.is_installed(package):
        return before
    outcome = session.run_r(dataclasses.replace(case, r_code=before["r"], inputs={}))
    kept = {key: part for key, part in outcome.items() if key not in ("next_uniform", "messages")}
    return {"r": before["r"], "versions": session.versions([package])} | kept


def describe(case: Case) -> Record:
    """The R code, those of its inputs that fit on a line, and a digest of them all."""
    given = {
        name: value.r_code if isinstance(value, Input) else repr(value)
        for name, value in case.inputs.items()
        if type(value) in (Input, str, int, float, bool)
    }
    with following(session.JUDGE):
        parts = {"r": case.r_code, "given": given, "digest": case.digest()}
    return {key: part for key, part in parts.items() if part}


if __name__ == "__main__":
    sys.exit(main())
