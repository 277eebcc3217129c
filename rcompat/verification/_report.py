"""What `verify` found."""

import textwrap
from dataclasses import dataclass
from typing import NamedTuple

IDENTICAL, CLOSE, DIFFERENT, NOT_COMPARED = "identical", "close", "different", "not compared"


class Row(NamedTuple):
    """One component's outcome.

    Attributes:
        component: Its name in R, such as "silinfo$widths".
        status: "identical", "close", "different" or "not compared".
        detail: The largest error, the first place of difference, or why it was not compared.
        error: The largest relative error, for numbers of one shape.
    """

    component: str
    status: str
    detail: str = ""
    error: float | None = None


@dataclass(frozen=True, repr=False)
class Report:
    """The comparison of two results. It is true if they agree.

    Attributes:
        rows: Each component's outcome, as (component, status, detail, error).
        causes: The causes of the difference that could be shown.
        call: The call on `data` that gives the other side's result, if one was found.
        notes: How a side was read, and what was tried in vain.

    >>> import rcompat as r
    >>> report = r.verify([1, 1, 2], [2, 2, 1])
    >>> report.ok, report.causes
    (False, ('the same groups, numbered differently: 1 -> 2, 2 -> 1',))
    """

    rows: tuple[Row, ...]
    causes: tuple[str, ...] = ()
    call: str | None = None
    notes: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        """Whether something was compared, and all of it is identical or close."""
        statuses = {row.status for row in self.rows} - {NOT_COMPARED}
        return bool(statuses) and DIFFERENT not in statuses

    @property
    def identical(self) -> bool:
        """Whether, beyond that, every compared number has the same bits."""
        return self.ok and all(row.status != CLOSE for row in self.rows)

    def raise_if_different(self) -> None:
        """Raise an `AssertionError` that holds the report, unless it is ok."""
        if not self.ok:
            raise AssertionError(repr(self))

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        width = max((len(row.component) for row in self.rows), default=0)
        table = [f"  {r.component:{width}}  {r.status:12}  {r.detail}".rstrip() for r in self.rows]
        remarks = [f"Cause: {cause}." for cause in self.causes]
        if not self.ok and not self.causes:
            remarks.append("Cause: none could be shown.")
        remarks += [f"Note: {note}." for note in self.notes]
        wrapped = [textwrap.fill(text, 100, subsequent_indent="  ") for text in remarks]
        found = [f"Theirs is: {self.call}"] if self.call else []
        return "\n".join([self._verdict(), *table, *wrapped, *found])

    def _verdict(self) -> str:
        skipped = sum(row.status == NOT_COMPARED for row in self.rows)
        if skipped == len(self.rows):
            return "Nothing could be compared."
        if not self.ok:
            return "The results differ."
        scope = f" in the {len(self.rows) - skipped} component(s) compared" * bool(skipped)
        return f"The results are {IDENTICAL if self.identical else CLOSE}{scope}."
