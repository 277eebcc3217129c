"""Compare two of R's objects, component by component."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcompat._core.atomic import Atomic, as_atomic, as_character
from rcompat._core.robject import Call, RObject, dimnames_of
from rcompat._objects.clusters import LABEL_COMPONENTS
from rcompat._objects.to_r import to_r_object
from rcompat.verification._numbers import relative_errors
from rcompat.verification._report import CLOSE, DIFFERENT, IDENTICAL, NOT_COMPARED, Row

# These record the input or its description, and either side may have left them out.
_OPTIONAL = {"data", "diss", "labels", "order.lab", "method", "dist.method", "call"}
# These say nothing of the answer, or are compared along with the values that they name.
_PASSED_OVER = {"names", "dimnames", "row.names", "class", "levels", "call", "Diag", "Upper"}
_NULL = RObject(None)


@dataclass(frozen=True)
class Comparison:
    """The rules of one comparison.

    Attributes:
        tolerance: The relative error that counts as close.
        is_strict: Whether a component that only one side has is a difference.
    """

    tolerance: float
    is_strict: bool

    def rows(self, ours: Any, theirs: Any, path: str = "") -> Iterator[Row]:
        """A row for each vector in the two, and for each attribute."""
        a, b, name = to_r_object(ours), to_r_object(theirs), path or "value"
        if isinstance(a.content, Call) or isinstance(b.content, Call):
            return  # code reads differently in each language
        if a.content is None or b.content is None:
            if a.content is not b.content:
                yield self._one_sided(name, "ours" if b.content is None else "theirs")
        elif isinstance(a.content, list) and isinstance(b.content, list):
            yield from self._parts(_parts(a), _parts(b), path)
            if "row.names" in a.attributes and "row.names" in b.attributes:
                yield from self.rows(_frame_rows(a), _frame_rows(b), f"{path}@row.names")
        elif isinstance(a.content, list) or isinstance(b.content, list):
            is_recast = not self.is_strict and "data.frame" in a.r_class + b.r_class
            status = NOT_COMPARED if is_recast else DIFFERENT
            yield Row(name, status, "a list on one side, and a vector on the other")
        else:
            yield _with_names(self._vectors(name, _elements(a), _elements(b)), a, b)
        if a.content is not None and b.content is not None:
            yield from self._attributes(a, b, path)

    def _parts(self, a: dict[str, Any], b: dict[str, Any], path: str) -> Iterator[Row]:
        for name in a | b:
            inner = f"{path}{'$' * bool(path and name[0] != '[')}{name}"
            yield from self.rows(a.get(name), b.get(name), inner)

    def _attributes(self, a: RObject, b: RObject, path: str) -> Iterator[Row]:
        lenient = Comparison(self.tolerance, is_strict=False)
        for name in (name for name in a.attributes | b.attributes if name not in _PASSED_OVER):
            rows = lenient.rows(a.attributes.get(name), b.attributes.get(name), f"{path}@{name}")
            yield from (row for row in rows if not path or row.status != IDENTICAL)

    def _one_sided(self, name: str, owner: str) -> Row:
        is_difference = self.is_strict and name.split("@")[-1] not in _OPTIONAL | {"row.names"}
        return Row(name, DIFFERENT if is_difference else NOT_COMPARED, f"only {owner} has it")

    def _vectors(self, name: str, a: Atomic, b: Atomic) -> Row:
        if _shape(a) != _shape(b):
            return Row(name, DIFFERENT, f"ours has {_size(a)} elements, theirs {_size(b)}")
        if not a.values.size:
            return Row(name, NOT_COMPARED, "empty on both sides")
        b = _shaped_like(b, a)
        if "character" in (a.kind, b.kind):
            unequal = np.array(_texts(a) != _texts(b))
            return _different(name, a, b, unequal) if unequal.any() else Row(name, IDENTICAL)
        errors = relative_errors(*(np.where(v.missing, np.nan, v.values) for v in (a, b)))
        largest = float(errors.max())
        are_counts = "numeric" not in (a.kind, b.kind) or name in LABEL_COMPONENTS
        unequal = errors > (0 if are_counts else self.tolerance)
        if unequal.any() or largest == np.inf:
            return _different(name, a, b, unequal | (errors == np.inf))._replace(error=largest)
        if largest == 0:
            return Row(name, IDENTICAL, error=0.0)
        return Row(name, CLOSE, f"largest relative error {largest:.2g}", largest)


def _parts(x: RObject) -> dict[str, Any]:
    assert isinstance(x.content, list)
    names = x.attributes.get("names") or [None] * len(x.content)
    uses = Counter(names)
    return {
        name if name and uses[name] == 1 else f"[[{number}]]": part
        for number, (name, part) in enumerate(zip(names, x.content, strict=False), start=1)
    }


def _frame_rows(x: RObject) -> Any:
    rows = to_r_object(x.attributes["row.names"])
    return None if _elements(rows).missing[:1].any() else rows


def _elements(x: RObject) -> Atomic:
    """The vector, with a factor's labels in place of its codes."""
    vector = x.content
    assert isinstance(vector, Atomic)
    if "factor" not in x.r_class:
        return vector
    levels = np.array(
        [None, *_elements(to_r_object(x.attributes["levels"])).tolist()], dtype=object
    )
    return as_atomic(levels[np.where(vector.missing, 0, vector.values)])


def _shape(vector: Atomic) -> tuple[int, ...]:
    """A single row or column is a vector."""
    return tuple(length for length in vector.values.shape if length != 1)


def _size(vector: Atomic) -> str:
    return " x ".join(map(str, vector.values.shape))


def _shaped_like(vector: Atomic, model: Atomic) -> Atomic:
    shape = model.values.shape
    return Atomic(vector.kind, vector.values.reshape(shape), vector.missing.reshape(shape))


def _texts(vector: Atomic) -> Any:
    texts = np.frompyfunc(as_character, 1, 1)(vector.values)
    return np.where(vector.missing, np.array(None), texts)


def _different(name: str, a: Atomic, b: Atomic, unequal: Any) -> Row:
    first = np.unravel_index(unequal.argmax(), unequal.shape)
    ours, theirs = ("NA" if v.missing[first] else repr(v.values.item(first)) for v in (a, b))
    place = ", ".join(str(index + 1) for index in first)
    if unequal.size == 1:
        return Row(name, DIFFERENT, f"{ours} against {theirs}")
    count = f"{np.count_nonzero(unequal)} of {unequal.size}"
    return Row(name, DIFFERENT, f"{count}, first at [{place}]: {ours} against {theirs}")


def _with_names(row: Row, a: RObject, b: RObject) -> Row:
    """The row, amended if the names of equal values differ or could not be compared."""
    if row.status not in (IDENTICAL, CLOSE):
        return row
    for ours, theirs in zip(_names(a), _names(b), strict=False):
        if ours and theirs and ours != theirs:
            pairs = enumerate(zip(ours, theirs, strict=False), start=1)
            at, (left, right) = next(((i, p) for i, p in pairs if p[0] != p[1]), (1, ("", "")))
            return row._replace(status=DIFFERENT, detail=f"name {at} is {left!r} against {right!r}")
    if any(_names(a)) != any(_names(b)):
        return row._replace(detail=f"{row.detail}; only one side has names".removeprefix("; "))
    return row


def _names(x: RObject) -> list[Any]:
    return dimnames_of(x, 0)[0] or [x.attributes.get("names")]
