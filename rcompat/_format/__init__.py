"""R's console text. Every `*_lines` function returns the lines that R's `print` writes.

Numbers and text:
    format_numbers(x, digits=, nsmall=)   `format(x)`: a vector in one common format
    format_number(x, digits=, nsmall=)    one number, as `cat` writes it; `digits=15` for `paste`
    format_vector(x, ...)                 `format(x)` of any type: logical, text, factor
    pad(text, width, justify)             padding that knows wide characters
    fill_lines(words)                     `cat(words, fill = TRUE)`

Whole objects:
    vector_lines(x, names=)               a vector or factor; a Series brings its own names
    matrix_lines(x, rows=, columns=)      a matrix; a DataFrame brings its own names
    frame_lines(x)                        a data frame
    list_lines(x)                         a list, from a mapping, a sequence or a `Result`
    value_lines(x)                        any of these, or a result, by its type

Options:
    print_options()                       the `digits`, `width` and `max_print` in force
    using_options(digits=, width=, ...)   a context that changes them, as `r.print` does

`digits=None` means the option in force. NaN is shown as NA unless `_core.undefined` has marked
it; pass `na="NaN"` or `na_print="NaN"` where it can only be the result of 0/0. An integer array
is R's integer, which is never scientific.
pandas' default index counts as no names, except in a data frame, where it reads 1..n.

A class's `_lines` may take the further arguments of R's method by keyword, as in
`_lines(self, diag=None)`: `r.print(d, diag=True)` hands them on. It also hands on `digits` if
`_lines` has that parameter, for methods whose default is not the option.

`str`, `summary` and the printing of plain lists all read `_core.robject.RObject`, which is how R
would hold a value. A class says so with `_r_object`; a `Result` that R holds otherwise than its
fields suggest overrides `_r_components`.
"""

from rcompat._core.number_format import format_number, format_numbers
from rcompat._core.print_options import print_options, using_options
from rcompat._format.cells import format_vector
from rcompat._format.frames import frame_lines
from rcompat._format.lists import list_lines, value_lines
from rcompat._format.matrices import matrix_lines
from rcompat._format.text import fill_lines, pad
from rcompat._format.vectors import vector_lines

__all__ = [
    "fill_lines",
    "format_number",
    "format_numbers",
    "format_vector",
    "frame_lines",
    "list_lines",
    "matrix_lines",
    "pad",
    "print_options",
    "using_options",
    "value_lines",
    "vector_lines",
]
