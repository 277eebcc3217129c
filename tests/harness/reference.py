"""Read the answers recorded from R packages that Debian lacks, into the form of a fixture."""

import json
from functools import cache

from tests.harness.records import NULL, PLAIN_ATTRIBUTES, child_path, plain_number, shortened
from tests.harness.tic2021 import SHARED

REFERENCE = SHARED / "reference"
PACKAGES = ("clValid", "clv", "NbClust", "flexclust", "kmed")


@cache
def read_recordings(package):
    """A package's header and its answers by id, or None when they are not beside the checkout."""
    file = REFERENCE / f"{package}.jsonl"
    if not file.is_file():
        return None
    header, *answers = map(json.loads, file.read_text(encoding="utf-8").splitlines())
    return header, {answer["id"]: answer for answer in answers}


def read_reference(id, case):
    """The record of one case, or None when there is no recording of it at hand."""
    header, answers = read_recordings(id.partition("/")[0]) or (None, {})
    if id not in answers:
        return None
    answer = answers[id]
    record = {"r": answer["r"], "versions": {"R": header["r_version"].split()[2]}}
    record["versions"] |= header["packages"]
    if "error" in answer:
        record["error"] = answer["error"]
    elif case.value:
        record["value"] = _node(answer["value"], case, "")
    heard = {"warnings": answer.get("warnings"), "stdout": answer.get("printed")}
    return record | {name: lines for name, lines in heard.items() if lines}


def _node(value, case, path):
    if value is None or value["type"] == "NULL":
        return NULL
    kind, values, attributes = value["type"], value["values"], dict(value.get("attributes", {}))
    if kind == "list" and "names" in attributes:
        names = attributes.pop("names")["values"]
        parts = {
            name: _node(part, case, child_path(path, name))
            for name, part in zip(names, values, strict=True)
            if child_path(path, name) not in case.ignore
        }
    elif kind == "list":
        parts = [_node(part, case, path) for part in values]
    elif kind == "double":
        parts = [plain_number(float("nan" if text in ("NA", None) else text)) for text in values]
        parts = parts if case.tolerance else shortened(parts)
    else:
        parts = shortened(values)
    return {kind: parts} | {
        f"@{name}": _attribute(name, attributes[name], case, f"{path}@{name}")
        for name in sorted(attributes)
        if f"{path}@{name}" not in case.ignore
    }


def _attribute(name, value, case, path):
    if name == "dim":
        return value["values"]
    if name == "dimnames":
        return [_names(axis) or None for axis in value["values"]]
    return _names(value) if name in PLAIN_ATTRIBUTES else _node(value, case, path)


def _names(value):
    return shortened([str(name) for name in (value or {}).get("values") or []])
