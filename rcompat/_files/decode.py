"""R's serialised bytes to `RObject`s. rdata parses them; its own conversion drops attributes."""

import bz2
import gzip
import io
import lzma
import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from rdata.parser import DEFAULT_ALTREP_MAP, CharFlags, RObjectInfo, RObjectType

from rcompat._core.atomic import Atomic, as_character
from rcompat._core.conditions import RError
from rcompat._core.robject import Call, RObject
from rcompat._files.access import FilePath, read_bytes, require_size
from rcompat._files.parser import parse

MAX_BYTES = 1_000_000_000

_DECOMPRESSORS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh": bz2, b"\xfd7zXZ": lzma}
_STREAMS = (b"X\n", b"A\n", b"A\r\n", b"B\n")
_WORKSPACES = (b"RDX", b"RDA", b"RDB")
_KINDS = {RObjectType.LGL: "logical", RObjectType.INT: "integer", RObjectType.REAL: "numeric"}
# The parser has no error of its own, and damaged bytes can trip any of its steps.
_DAMAGE = (
    AssertionError, AttributeError, EOFError, LookupError, NotImplementedError, OSError, TypeError,
    ValueError, lzma.LZMAError, struct.error, zlib.error,
)  # fmt: skip


def decode(content: bytes, name: str) -> RObject:
    """The object in an .rds file's bytes, or a list of the variables in an .RData file's."""
    try:
        content = _unpacked(content, name)
        if not content.startswith(_STREAMS + _WORKSPACES):
            raise RError("unknown input format", f"{name} is neither an .rds nor an .RData file")
        return _object(parse(content, _expanders(name)))
    except RError:
        raise
    except RecursionError:
        raise RError("error reading from connection", f"{name} is nested too deeply") from None
    except _DAMAGE as error:
        cause = f"{name} is damaged, or holds a type that cannot be read ({error!r})"
        raise RError("error reading from connection", cause) from None


def _unpacked(content: bytes, name: str) -> bytes:
    library = next((it for mark, it in _DECOMPRESSORS.items() if content.startswith(mark)), None)
    if library is None:
        return content
    # Gzip ends with its size. That of a file cut short is noise, so trust only a possible one.
    declared = int.from_bytes(content[-4:], "little")
    if library is gzip and 100 * len(content) < declared < 1100 * len(content):
        require_size(declared, MAX_BYTES, f"{name}, unpacked,")
    unpacked = io.BytesIO()
    with library.open(io.BytesIO(content)) as stream:
        while piece := stream.read(2**20):
            unpacked.write(piece)
            require_size(unpacked.tell(), MAX_BYTES, f"{name}, unpacked,")
    return unpacked.getvalue()


def _expanders(name: str) -> dict[bytes, Any]:
    """For R's compact vectors. rdata's own heed no size limit and misspell round numbers."""
    expanded = 0

    def sequence(r_type: RObjectType, dtype: type) -> Any:
        def expand(state: Any) -> tuple[RObjectInfo, Any]:
            nonlocal expanded
            count, start, step = map(int, state.value)
            expanded += 8 * abs(count)
            require_size(expanded, MAX_BYTES, f"{name}, unpacked,")
            return _info(r_type), np.arange(start, start + count * step, step).astype(dtype)

        return expand

    def numbers_as_text(state: Any) -> tuple[RObjectInfo, Any]:
        numbers = _atomic(state.value[0]).tolist()
        return _info(RObjectType.STR), [None if n is None else as_character(n) for n in numbers]

    return dict(DEFAULT_ALTREP_MAP) | {
        b"compact_intseq": sequence(RObjectType.INT, np.int32),
        b"compact_realseq": sequence(RObjectType.REAL, np.float64),
        b"deferred_string": numbers_as_text,
    }


def _info(r_type: RObjectType) -> RObjectInfo:
    return RObjectInfo(r_type, object=False, attributes=False, tag=False, gp=0, reference=0)


def _object(node: Any) -> RObject:
    node = node.referenced_object or node
    kind = node.info.type
    if kind in (RObjectType.NILVALUE, RObjectType.NIL):
        return RObject(None)
    if kind == RObjectType.LIST:
        return _named_list(dict(_pairs(node)))
    if kind == RObjectType.CPLX:
        raise NotImplementedError("complex numbers")
    if kind not in (*_KINDS, RObjectType.STR, RObjectType.VEC, RObjectType.S4):
        return RObject(Call(_describe_code(node)))
    attributes: dict[str, Any] = dict(_pairs(node.attributes))
    if "class" in attributes:
        attributes["class"] = attributes["class"].content.tolist()
    if kind == RObjectType.S4:
        return _named_list(attributes).adding({"class": attributes.get("class")})
    if "names" in attributes:
        attributes["names"] = attributes["names"].content.tolist()
    if kind == RObjectType.VEC:
        return RObject([_object(part) for part in node.value], attributes)
    content = _atomic(node)
    if "dim" in attributes:
        shape = attributes.pop("dim").content.values
        content = content[np.arange(len(content)).reshape(shape, order="F")]
    return RObject(content, attributes)


def _named_list(parts: dict[str, Any]) -> RObject:
    parts = {name: part for name, part in parts.items() if isinstance(part, RObject)}
    return RObject(list(parts.values()), {"names": list(parts)})


def _pairs(node: Any) -> Iterator[tuple[str, RObject]]:
    while node is not None and node.info.type == RObjectType.LIST:
        value, following = node.value
        yield "" if node.tag is None else _symbol(node.tag), _object(value)
        node = following


def _atomic(node: Any) -> Atomic:
    if node.info.type == RObjectType.STR:
        texts = np.array([_text(cell) for cell in node.value], dtype=object)
        return Atomic("character", texts, pd.isna(texts))
    kind, values = _KINDS[node.info.type], np.ma.getdata(node.value)
    if kind == "numeric":
        missing = np.isnan(values)
        values[missing] = np.nan  # R's NA is a signalling NaN, which would make NumPy warn
        return Atomic(kind, values, missing)
    values = values.astype(np.int64) if kind == "integer" else values
    return Atomic(kind, values, np.ma.getmaskarray(node.value))


def _text(cell: Any) -> str | None:
    if cell is None or isinstance(cell, str):
        return cell
    if cell.value is None:
        return None
    if not cell.info.gp & CharFlags.LATIN1:
        try:
            return cell.value.decode()
        except UnicodeDecodeError:
            pass  # unmarked text from an R on Windows before 4.2
    return cell.value.decode("cp1252", errors="backslashreplace")


def _symbol(node: Any) -> str:
    return _text((node.referenced_object or node).value) or ""


def _describe_code(node: Any) -> str:
    """A call as `name(...)`, the way that our results hold it; anything else by its type."""
    if node.info.type != RObjectType.LANG:
        return f"<{node.info.type.name}>"
    head = node.value[0].referenced_object or node.value[0]
    if head.info.type == RObjectType.LANG:  # package::name
        head = head.value[1].value[1].value[0]
    is_named = (head.referenced_object or head).info.type == RObjectType.SYM
    return f"{_symbol(head) if is_named else 'FUN'}(...)"


def read_object(file: FilePath) -> RObject:
    """The file's content as R holds it."""
    return decode(read_bytes(file, MAX_BYTES), str(file))
