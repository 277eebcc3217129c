"""Our values to R's serialised bytes, through the rdata library."""

import io
from typing import Any

import numpy as np
import pandas as pd
from rdata.conversion.to_r import build_r_char, build_r_list, build_r_object
from rdata.missing import R_FLOAT_NA, R_INT_NA
from rdata.parser import RData, RExtraInfo, RObjectType, RVersions
from rdata.unparser._ascii import UnparserASCII
from rdata.unparser._xdr import UnparserXDR

from rcompat._core.atomic import Atomic
from rcompat._core.conditions import RError
from rcompat._core.robject import Call
from rcompat._objects.plain_values import exceeds_doubles
from rcompat._objects.to_r import to_r_object

_WRITER, _OLDEST_READERS = 0x040202, {2: 0x020300, 3: 0x030500}
_LARGEST_INTEGER, _NA_INTEGER64 = 2**31 - 1, -(2**63)


def encode(value: Any, *, is_ascii: bool = False, version: int = 3) -> bytes:
    """What R's `serialize` would give."""
    content = io.BytesIO()
    unparser = (UnparserASCII if is_ascii else _Unparser)(content)
    versions = RVersions(version, _WRITER, _OLDEST_READERS[version])
    try:
        unparser.unparse_r_data(RData(versions, RExtraInfo("UTF-8"), _node(value)))
    except RecursionError:
        advice = "for a dendrogram, use as_hclust of it"
        raise RError("the object is nested too deeply", advice) from None
    return content.getvalue()


class _Unparser(UnparserXDR):  # type: ignore[misc]
    """rdata makes an array of every integer, which is slow with two for each row name."""

    def unparse_int(self, value: int) -> None:
        self.file.write(int(value).to_bytes(4, "big", signed=True))


def _node(value: Any) -> Any:
    x = to_r_object(value)
    content, attributes = x.content, x.attributes
    if content is None:
        return build_r_object(RObjectType.NILVALUE)
    if isinstance(content, Call):
        arguments = build_r_list([_symbol("...")])
        return build_r_object(RObjectType.LANG, value=(_symbol(content.split("(")[0]), arguments))
    if isinstance(content, Atomic):
        r_type, elements = _elements(content)
        if content.values.dtype == np.int64 and exceeds_doubles(content):
            elements = np.where(content.missing, _NA_INTEGER64, content.values)
            elements = elements.ravel(order="F").view(np.float64)
            attributes = attributes | {"class": ["integer64"]}
        if content.values.ndim > 1 or "dimnames" in attributes:
            attributes = {"dim": np.array(content.values.shape)} | attributes
    else:
        r_type, elements = RObjectType.VEC, [_node(part) for part in content]
    pairs = [(_symbol(name), _node(_attribute(name, part))) for name, part in attributes.items()]
    return build_r_object(
        r_type,
        value=elements,
        is_object="class" in attributes,
        attributes=build_r_list(pairs) if pairs else None,
    )


def _attribute(name: str, value: Any) -> Any:
    """R requires these to be text, even when they are empty or all NA."""
    if name in ("names", "levels") and isinstance(value, list):
        texts = np.array(value, dtype=object)
        return Atomic("character", texts, pd.isna(texts))
    return value


def _elements(vector: Atomic) -> tuple[RObjectType, Any]:
    values, missing = vector.values.ravel(order="F"), vector.missing.ravel(order="F")
    if vector.kind == "character":
        texts = np.where(missing, None, values)  # type: ignore[call-overload]
        return RObjectType.STR, [build_r_char(text, encoding="utf-8") for text in texts]
    if vector.kind == "numeric" or (np.abs(values[~missing] * 1.0) > _LARGEST_INTEGER).any():
        return RObjectType.REAL, np.where(missing, R_FLOAT_NA, values.astype(float, copy=False))
    r_type = RObjectType.LGL if vector.kind == "logical" else RObjectType.INT
    return r_type, np.where(missing, R_INT_NA, values.astype(np.int32))


def _symbol(name: str) -> Any:
    return build_r_object(RObjectType.SYM, value=build_r_char(name, encoding="utf-8"))
