"""What `format` can do to numbers once they are text: marks, and dropping zeros."""

import re
from dataclasses import dataclass

from rcompat._core.conditions import RError

_NUMBER = re.compile(r"(\D*)(\d+)(?:\.(\d+))?(e[-+]\d+)?")


@dataclass(frozen=True)
class Decoration:
    """The arguments of R's `prettyNum`."""

    big_mark: str = ""
    big_interval: int = 3
    small_mark: str = ""
    small_interval: int = 5
    decimal_mark: str = "."
    zero_print: str | None = None
    drop0trailing: bool = False

    def __post_init__(self) -> None:
        marks = (self.big_mark, self.small_mark, self.decimal_mark, self.zero_print or "")
        for mark in marks:
            if not isinstance(mark, str):
                raise RError("invalid mark", f"marks and 'zero_print' must be text, not {mark!r}")

    def apply(self, cells: list[str], trim: bool) -> list[str]:
        """Decorate numbers of one width. Marks take the place of padding where they can."""
        marked = cells if self == Decoration() else list(map(self._marked, cells))
        if trim or marked == cells or not (self.big_mark or self.small_mark):
            return marked
        width = max(len(cell) for cell in marked)
        return [cell.rjust(width) for cell in marked]

    def _marked(self, cell: str) -> str:
        if self.zero_print is not None and _NUMBER.fullmatch(cell) and float(cell) == 0:
            return _in_place_of_zero(cell, self.zero_print)
        number = _NUMBER.fullmatch(without_trailing_zeros(cell) if self.drop0trailing else cell)
        if number is None:
            return cell
        start, whole, fraction, exponent = number.groups("")
        whole = _grouped(whole[::-1], self.big_interval, self.big_mark[::-1])[::-1]
        if not fraction:
            return start + whole + exponent
        tail = _grouped(fraction + exponent, self.small_interval, self.small_mark)  # R marks both
        return start + whole + self.decimal_mark + tail


def without_trailing_zeros(cell: str) -> str:
    """R's `drop0trailing`, which in scientific notation drops only an exponent of zero."""
    if "e" in cell:
        return cell.removesuffix("e+00") if "." in cell else cell
    return cell.rstrip("0").removesuffix(".") if "." in cell else cell


def _grouped(digits: str, size: int, mark: str) -> str:
    return re.sub(rf"\d{{{size}}}(?=\d)", lambda group: group[0] + mark, digits)


def _in_place_of_zero(cell: str, text: str) -> str:
    start = max(min(cell.index("0"), len(cell) - len(text)), 0)
    return (" " * start + text).ljust(len(cell))[: len(cell)]
