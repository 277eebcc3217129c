"""R's serialised bytes to `RObject`s.

This is written by hand because no maintained reader would do. rdata lacks several of the format's
types and is a hundred times slower than R on lists; pyreadr refuses lists; and rds2py refuses
saved models and plots. None of them can pass over what it cannot read.
"""

import io
import struct
from collections.abc import Iterator
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from rcompat._core.atomic import Atomic
from rcompat._core.conditions import RError, warn
from rcompat._core.memory import require_memory
from rcompat._core.number_format import format_number
from rcompat._core.print_options import using_options
from rcompat._core.robject import Call, Placeholder, RObject
from rcompat._files import stream as s
from rcompat._files.access import Source, needing_memory, read_source, require_size, source_name
from rcompat._files.compression import unpacked
from rcompat._files.skipping import parts_in_list, skip
from rcompat._files.stream import DamageError, Stream, opened
from rcompat._objects.ragged import OTHER, Ragged

MAX_BYTES = 1_000_000_000

_PLOTS = {"gg", "ggplot", "grob", "trellis", "recordedplot"}
_PLACEHOLDERS = {
    code: Placeholder(f"<{name}>", kind)
    for kind, names in {
        "function": {s.CLOSURE: "CLO", s.SPECIAL: "SPECIAL", s.BUILTIN: "BUILTIN"},
        "environment": {
            s.ENVIRONMENT: "ENV", s.GLOBAL: "GLOBALENV", s.EMPTY: "EMPTYENV", s.BASE: "BASEENV",
            s.NAMESPACE: "NAMESPACE", s.BASE_NAMESPACE: "NAMESPACE", s.PACKAGE: "PACKAGE",
            s.PERSISTENT: "ENV",
        },
        "other": {
            s.SYMBOL: "SYM", s.PROMISE: "PROM", s.DOTS: "DOT", s.EXPRESSION: "EXPR",
            s.BYTECODE: "BCODE", s.POINTER: "EXTPTR", s.WEAK_REFERENCE: "WEAKREF",
            s.MISSING: "MISSINGARG", s.UNBOUND: "UNBOUND", s.STRING: "CHAR",
        },
    }.items()
    for code, name in names.items()
}  # fmt: skip
_NULL_IN_A_SLOT = "\x01NULL\x01"
_LONG_LIST = 100
_BYTES_FOR_A_STRING, _BYTES_FOR_A_PART = 64, 200
# Damaged bytes can put anything where a name or a number should be.
_MISFITS = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, struct.error)

_Bare = tuple[int, NDArray[Any]]  # a vector's type, and its elements as the file has them


def read_file(file: Source) -> tuple[RObject, bool]:
    """The file's content as R holds it, and whether that is a workspace's list of variables."""
    if isinstance(file, io.TextIOBase):
        raise RError("unknown input format", "the file is open as text; open it with mode 'rb'")
    return _decoded(cast(bytes, read_source(file, MAX_BYTES)), source_name(file))


def decode(content: bytes, name: str) -> RObject:
    """The same, from the file's bytes."""
    return _decoded(content, name)[0]


def warn_unread(variable: str, error: Exception) -> None:
    """Say that a workspace is read without one of its variables."""
    reason = "it is nested too deeply" if isinstance(error, RecursionError) else str(error)
    warn(f"the variable '{variable}' could not be read, and is left out", reason)


def _decoded(content: bytes, name: str) -> tuple[RObject, bool]:
    content = unpacked(content, MAX_BYTES, name)
    try:
        with needing_memory(len(content), f"reading {name}", taken=len(content)):
            stream, is_workspace = opened(content, name)
            reader = _Reader(stream, name)
            x = reader.workspace() if is_workspace else reader.item()
        if stream.at > len(stream.content):
            raise DamageError("it ends too soon")
        return x, is_workspace
    except RError:
        raise
    except RecursionError:
        cause = f"{name} is nested too deeply"
    except _MISFITS as error:
        detail = f" ({error})" if isinstance(error, DamageError) else ""
        cause = f"{name} is damaged, or cut short{detail}"
    raise RError("error reading from connection", cause)


class _Reader:
    """Builds the items that are data, and skips the others."""

    def __init__(self, stream: Stream, name: str) -> None:
        self.stream, self.name, self.expanded = stream, name, 0
        self._last_recipe: tuple[bytes, list[str | int]] = (b"", [])

    def workspace(self) -> RObject:
        """Each variable that can be read, and a placeholder for each that cannot."""
        stream, names, values = self.stream, [], []
        for name in self._cells():
            at, known, expanded = stream.at, len(stream.references), self.expanded
            try:
                value = self.item()
            except (RecursionError, *_MISFITS) as error:
                stream.at, self.expanded = at, expanded
                del stream.references[known:]
                skip(stream)  # which fails too if the file itself is damaged
                warn_unread(name, error)
                value = RObject(Placeholder("<unreadable>", "unreadable"))
            names.append(name)
            values.append(value)
        if stream.integer() != s.NULL:
            raise DamageError("its list of variables has no end")
        return RObject(values, {"names": names})

    def item(self) -> RObject:
        """The next item. A level of a list takes one call, so that deep dendrograms fit."""
        stream = self.stream
        flags = stream.integer()
        kind = flags & 255
        if kind in s.DTYPES or kind in (s.CHARACTER, s.ALTREP):
            elements, attributes = self._vector(flags)
            if isinstance(elements, list):
                return RObject(elements, attributes)
            return _vector_object(*elements, attributes)
        if kind == s.LIST:
            count = parts_in_list(stream)
            require_memory(_BYTES_FOR_A_PART * count, f"a list in {self.name}", "")
            if count >= _LONG_LIST:
                return _unless_plot(self._long_list(count, flags))
            parts = []
            for _ in range(count):
                parts.append(self.item())
            return _unless_plot(RObject(parts, self._attributes(flags)))
        if kind == s.NULL:
            return RObject(None)
        if kind == s.S4:
            slots = dict(self._pairs()) if flags & s.HAS_ATTRIBUTES else {}
            classes = slots.pop("class").content.tolist() if "class" in slots else None
            x = RObject(list(slots.values()), {"names": list(slots)})
            return _unless_plot(x.adding({"class": classes}))
        stream.at -= stream.step
        if kind == s.PAIRLIST:
            pairs = self._pairs()
            return RObject([part for _, part in pairs], {"names": [name for name, _ in pairs]})
        if kind == s.CALL:
            return RObject(Call(f"{self._function_called() or 'FUN'}(...)"))
        passed = self._passed()
        if isinstance(passed, str):
            return RObject(None if passed == _NULL_IN_A_SLOT else _PLACEHOLDERS[s.SYMBOL])
        return RObject(_PLACEHOLDERS[passed])

    def _passed(self) -> str | int:
        """Move past the next item. Gives a symbol's name, or else the item's type."""
        stream = self.stream
        flags = stream.integer()
        if flags & 255 == s.REFERENCE:
            if (number := flags >> 8 or stream.integer()) < 1:
                raise DamageError("a reference points to nothing")
            return stream.references[number - 1]
        if flags != s.NULL:
            stream.at -= stream.step
            skip(stream)
        return stream.references[-1] if flags & 255 == s.SYMBOL else flags & 255

    def _cells(self) -> Iterator[str]:
        """Stop before each value of a pairlist or call, giving its name; lastly before the tail."""
        stream = self.stream
        while (flags := stream.one(stream.at)[0]) & 255 in (s.PAIRLIST, s.CALL):
            stream.at += stream.step
            if flags & s.HAS_ATTRIBUTES:
                skip(stream)
            name = self._passed() if flags & s.HAS_TAG else ""
            yield name if isinstance(name, str) else ""

    def _pairs(self) -> list[tuple[str, Any]]:
        pairs = [(name, self.item()) for name in self._cells()]
        self._passed()
        return pairs

    def _attributes(self, flags: int = s.HAS_ATTRIBUTES) -> dict[str, Any]:
        if not flags & s.HAS_ATTRIBUTES:
            return {}
        attributes = dict(self._pairs())
        for name in ("class", "names"):
            if name in attributes:
                attributes[name] = attributes[name].content.tolist()
        return attributes

    def _function_called(self) -> str | None:
        """Move past a call. Of `package::name(x)` too, this gives the name."""
        stream = self.stream
        next(self._cells())
        if stream.one(stream.at)[0] & 255 == s.CALL:
            head = [self._passed() for _ in self._cells()][-1]
            skip(stream)
        else:
            head = self._passed()
        skip(stream)
        return head if isinstance(head, str) else None

    def _vector(self, flags: int) -> tuple[_Bare | list[Any], dict[str, Any]]:
        stream, kind = self.stream, flags & 255
        if kind == s.ALTREP:
            return self._compact_vector(), self._attributes()
        if kind == s.LIST:
            return [self.item() for _ in range(parts_in_list(stream))], self._attributes(flags)
        if kind != s.CHARACTER:
            return (kind, stream.numbers(kind)), self._attributes(flags)
        count = stream.length(2 * stream.step)
        require_memory(_BYTES_FOR_A_STRING * count, f"the text in {self.name}", "")
        return (kind, np.array(stream.strings(count), dtype=object)), self._attributes(flags)

    def _elements(self) -> Any:
        return self._vector(self.stream.integer())[0]

    def _compact_vector(self) -> _Bare | list[Any]:
        """One that R stores as a recipe (ALTREP), such as `1:n`."""
        recipe, package = self._recipe()
        if recipe in ("compact_intseq", "compact_realseq"):
            count, start, step = map(int, self._elements()[1].tolist())
            self._expand(8 * abs(count))
            kind = s.INTEGER if recipe == "compact_intseq" else s.REAL
            return kind, np.arange(start, start + count * step, step).astype(s.DTYPES[kind])
        if package != "base" or not str(recipe).startswith(("wrap_", "deferred_string")):
            cause = f"{self.name} holds a vector of class '{recipe}', which needs R's '{package}'"
            raise RError("cannot unserialize this ALTREP object", cause)
        next(self._cells(), None)
        elements, (_, settings) = self._elements(), self._elements()
        if recipe != "deferred_string":
            return elements
        self._expand(_BYTES_FOR_A_STRING * len(elements[1]))
        return s.CHARACTER, _as_text(_atomic(*elements), scipen=int(settings[0]))

    def _recipe(self) -> list[str | int]:
        """Its class and package. A list column repeats these bytes in every cell."""
        stream, (written, names) = self.stream, self._last_recipe
        start, known = stream.at, len(stream.references)
        if written and stream.content[start : start + len(written)] == written:
            stream.at += len(written)
            return names
        names = [self._passed() for _ in self._cells()][:2]
        self._passed()
        if len(stream.references) == known:
            self._last_recipe = stream.content[start : stream.at], names
        return names

    def _expand(self, size: int) -> None:
        self.expanded += size
        require_size(self.expanded, MAX_BYTES, f"{self.name}, unpacked,")
        require_memory(2 * size, f"a sequence in {self.name}", "")

    def _long_list(self, count: int, flags: int) -> Ragged:
        """A list column is mostly short vectors without attributes, so those are read together."""
        stream = self.stream
        at, one, step, widths = stream.at, stream.one, stream.step, stream.widths
        spans: dict[int, list[tuple[int, int]]] = {kind: [] for kind in widths}
        texts: list[str | None] = []
        kinds, sizes, others = [], [], []
        for _ in range(count):
            kind = one(at)[0] & (255 | s.HAS_ATTRIBUTES)
            size = one(at + step)[0] if kind in widths or kind == s.CHARACTER else -1
            if size < 0:
                stream.at, kind, size = at, OTHER, 1
                others.append(self.item())
                at = stream.at
            elif kind == s.CHARACTER:
                stream.at = at + 2 * step
                texts += stream.strings(size)
                at = stream.at
            else:
                spans[kind].append((at + 2 * step, at := at + 2 * step + size * widths[kind]))
            kinds.append(kind)
            sizes.append(size)
        stream.at = at
        joined = {kind: _atomic(kind, stream.gathered(kind, spans[kind])) for kind in spans}
        joined[s.CHARACTER] = _atomic(s.CHARACTER, np.array(texts, dtype=object))
        return Ragged.of(joined, others, kinds, sizes, self._attributes(flags))


def _unless_plot(x: RObject) -> RObject:
    if "class" in x.attributes and not _PLOTS.isdisjoint(x.r_class):
        name = "ggplot" if "ggplot" in x.r_class else x.r_class[0]
        return RObject(Placeholder(f"<{name}>", "plot"), {"class": x.attributes["class"]})
    return x


def _vector_object(kind: int, values: NDArray[Any], attributes: dict[str, Any]) -> RObject:
    if kind == s.REAL and "integer64" in attributes.get("class", ()):
        # The package bit64 keeps its integers in the bytes of doubles.
        values = values.view(np.int64)
        vector = Atomic("integer", values, values == np.iinfo(np.int64).min)
        del attributes["class"]
    else:
        vector = _atomic(kind, values)
    if "dim" in attributes:
        shape = attributes.pop("dim").content.values
        shaped = (part.reshape(shape, order="F").copy() for part in (vector.values, vector.missing))
        vector = Atomic(vector.kind, *shaped)
    return RObject(vector, attributes)


def _atomic(kind: int, values: NDArray[Any]) -> Atomic:
    if kind == s.CHARACTER:
        return Atomic("character", values, np.equal(values, None))  # type: ignore[call-overload]
    if kind == s.RAW:
        return Atomic("raw", values, np.zeros(len(values), bool))
    if kind == s.INTEGER:
        return Atomic("integer", values.astype(np.int64), values == s.NA_INTEGER)
    if kind == s.LOGICAL:
        return Atomic("logical", values != 0, values == s.NA_INTEGER)
    parts = values.view(np.float64)
    missing = np.isnan(parts)
    parts[missing] = np.nan  # R's NA is a signalling NaN, which would make NumPy warn
    if kind == s.COMPLEX:
        return Atomic("complex", values, missing[::2] | missing[1::2])
    return Atomic("numeric", values, missing)


def _as_text(numbers: Atomic, scipen: int) -> NDArray[Any]:
    """R's `as.character`, which it puts off until the text is needed."""

    def text(value: float) -> str:
        # Most are whole, and those are scientific only if they end in five zeros.
        is_plain = scipen >= 0 and abs(value) < 1e15 and value % 1 == 0 and value % 100_000
        return str(int(value)) if is_plain else format_number(value, 15)

    with using_options(scipen=scipen):
        write = str if numbers.kind == "integer" else text
        texts = np.array(list(map(write, numbers.values.tolist())), dtype=object)
    texts[numbers.missing] = None
    return texts
