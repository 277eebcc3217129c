"""What `verify` found."""

import html
import json
import math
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
        candidates: The explanations that fit, when there are several or one cannot be shown. None
            of them is asserted.
        first_difference: For a whole script, in which each row is a variable, the first that
            differs. The diagnosis is about that one.

    >>> import rcompat as r
    >>> report = r.verify([1, 1, 2], [2, 2, 1])
    >>> report.ok, report.causes
    (False, ('the same groups, numbered differently: 1 -> 2, 2 -> 1',))
    """

    rows: tuple[Row, ...]
    causes: tuple[str, ...] = ()
    call: str | None = None
    notes: tuple[str, ...] = ()
    candidates: tuple[str, ...] = ()
    first_difference: str | None = None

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
        """Raise an `AssertionError` that holds the report, unless it is ok.

        >>> import rcompat as r
        >>> r.verify([1, 1, 2], [1, 1, 2]).raise_if_different()
        """
        if not self.ok:
            raise AssertionError(repr(self))

    def to_json(self) -> str:
        """The report as a JSON object: `ok`, `identical` and each attribute.

        JSON has no infinity, so the error of a missing value against a number is null.

        Returns:
            The JSON text.

        >>> import json, rcompat as r
        >>> json.loads(r.verify([1, 1, 2], [1, 1, 2]).to_json())["ok"]
        True
        """
        rows = [
            row._asdict() | {"error": None if row.error == math.inf else row.error}
            for row in self.rows
        ]
        content = {"ok": self.ok, "identical": self.identical} | vars(self) | {"rows": rows}
        return json.dumps(content, indent=2)

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        width = max((len(row.component) for row in self.rows), default=0)
        table = [f"  {r.component:{width}}  {r.status:12}  {r.detail}".rstrip() for r in self.rows]
        wrapped = [textwrap.fill(text, 100, subsequent_indent="  ") for text in self._remarks()]
        found = [f"Theirs is: {self.call}"] if self.call else []
        return "\n".join([self._verdict(), *table, *wrapped, *found])

    def _repr_html_(self) -> str:
        """The table for a notebook."""

        def text(words: str) -> str:
            # A notebook takes what stands between two dollar signs for a formula.
            return html.escape(words).replace("$", "<span>$</span>")

        def line(tag: str, cells: tuple[str, ...]) -> str:
            opening = f'<{tag} style="text-align: left">'
            return "<tr>" + "".join(f"{opening}{text(cell)}</{tag}>" for cell in cells) + "</tr>"

        rows = [line("th" if row.status == DIFFERENT else "td", row[:3]) for row in self.rows]
        parts = [f"<p><strong>{text(self._verdict())}</strong></p>", "<table>"]
        parts += [f"<thead>{line('th', ('name', 'status', 'detail'))}</thead>"]
        parts += ["<tbody>", *rows, "</tbody>", "</table>"]
        parts += [f"<p>{text(remark)}</p>" for remark in self._remarks()]
        parts += [f"<p>Theirs is: <code>{text(self.call)}</code></p>"] if self.call else []
        return "\n".join(['<div class="tex2jax_ignore mathjax_ignore">', *parts, "</div>"])

    def _remarks(self) -> list[str]:
        remarks = [f"Cause: {cause}." for cause in self.causes]
        if len(self.candidates) > 1:
            remarks.append("Several explanations fit, so none is asserted.")
        elif not self.causes and any(row.status == DIFFERENT for row in self.rows):
            remarks.append("Cause: none could be shown.")
        remarks += [f"Possible: {candidate}." for candidate in self.candidates]
        return remarks + [f"Note: {note}." for note in self.notes]

    def _verdict(self) -> str:
        skipped = sum(row.status == NOT_COMPARED for row in self.rows)
        if skipped == len(self.rows):
            return "Nothing could be compared."
        if self.first_difference is not None:
            return f"The results differ, first in {self.first_difference}."
        if not self.ok:
            return "The results differ."
        scope = f" in the {len(self.rows) - skipped} component(s) compared" * bool(skipped)
        return f"The results are {IDENTICAL if self.identical else CLOSE}{scope}."
