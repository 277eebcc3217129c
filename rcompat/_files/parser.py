"""rdata's parser, mended for R's usual format."""

import struct
from typing import Any

from rdata.parser import RObjectType, parse_data
from rdata.parser._xdr import ParserXDR

_INTEGER = struct.Struct(">i")
_CODE, _REPEAT, _FIRST_OF_REPEATS = 21, 243, 244
_CELLS, _CELLS_WITH_ATTRIBUTES = (RObjectType.LIST.value, RObjectType.LANG.value), (239, 240)


def parse(content: bytes, expanders: dict[bytes, Any]) -> Any:
    """rdata's tree of the object in uncompressed bytes. `expanders` are for compact vectors."""
    start = len(b"RDX3\n") * content.startswith(b"RDX")
    if not content.startswith(b"X\n", start):
        extension = ".RData" if content.startswith(b"RD") else ".rds"
        return parse_data(content, altrep_constructor_dict=expanders, extension=extension).object
    parser = _Parser(content, expand_altrep=True, altrep_constructor_dict=expanders)
    parser.file.seek(start + 2)
    return parser.parse_all().object


class _Parser(ParserXDR):  # type: ignore[misc]
    """rdata loses its place in compiled functions, and `clusGap` and `kcca` results hold some."""

    def parse_int(self) -> int:
        return _INTEGER.unpack(self.file.read(4))[0]

    def _parse_array_values(self, dtype: Any, length: int) -> Any:
        values = super()._parse_array_values(dtype, length)
        if len(values) != length:
            raise EOFError("a vector is cut short")
        return values

    def _parse_bytecode(self, references: list[Any], repeats: Any = None) -> None:
        """Read past it, keeping only the symbols to which later objects may refer."""
        self.parse_int()
        self._skip_part(_CODE, references)

    def _skip_part(self, kind: int, references: list[Any]) -> None:
        while True:
            if kind == _FIRST_OF_REPEATS:
                _, kind = self.parse_int(), self.parse_int()
            if kind not in _CELLS + _CELLS_WITH_ATTRIBUTES:
                break
            if kind in _CELLS_WITH_ATTRIBUTES:
                self.parse_R_object(references)
            self.parse_R_object(references)  # the cell's name; then its value, and the next cell
            self._skip_part(self.parse_int(), references)
            kind = self.parse_int()
        if kind == _REPEAT:
            self.parse_int()
            return
        self.parse_R_object(references)
        for _ in range(self.parse_int() if kind == _CODE else 0):
            self._skip_part(self.parse_int(), references)
