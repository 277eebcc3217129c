"""The form in which R's values are stored.

A node is `{type: values}` plus R's attributes under their own names with a leading "@".
Matrices are column-major, NA and NaN are null, and doubles are written to read back exactly.
"""

import hashlib
import json
import math

NULL = {"NULL": None}
#: Attributes that are stored as plain lists rather than as nodes.
PLAIN_ATTRIBUTES = ("names", "dim", "class", "levels", "row.names")

_LONGEST_STORED = 400
_WIDTH = 160


def type_of(node):
    return next(iter(node))


def plain_number(value):
    if math.isnan(value):
        return None
    return value if math.isfinite(value) else ("Inf" if value > 0 else "-Inf")


def shortened(values):
    """A long vector that must match exactly is stored as its hash, to keep fixtures small."""
    if len(values) <= _LONGEST_STORED:
        return values
    digest = hashlib.sha256(json.dumps(values).encode()).hexdigest()[:24]
    return {"length": len(values), "begins": values[:3], "sha256": digest}


def child_path(path, name):
    return f"{path}${name}" if path else str(name)


def dumps(data, indent=""):
    """JSON with each vector on a line of its own, so that a diff shows what moved."""
    text = json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    inner = indent + " "
    if isinstance(data, dict) and len(text) > _WIDTH:
        rows = [f"{inner}{json.dumps(key)}: {dumps(value, inner)}" for key, value in data.items()]
        return "{\n" + ",\n".join(rows) + f"\n{indent}}}"
    if isinstance(data, list) and len(text) > _WIDTH and any(map(_needs_a_line, data)):
        return "[\n" + ",\n".join(inner + dumps(item, inner) for item in data) + f"\n{indent}]"
    return text


def _needs_a_line(item):
    return isinstance(item, dict | list) or (isinstance(item, str) and len(item) > 30)
