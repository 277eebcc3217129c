"""R's `str`: the structure of any value, a line for each part."""

from typing import Any

from rcompat._core.options import as_integer
from rcompat._objects.structure import str_lines


def str(object: Any, max_level: int | None = None, **options: Any) -> None:
    """Print the structure of a result, vector, matrix, data frame or list. R: `str(object)`.

    Args:
        object: Any value. A dendrogram is drawn as text, and takes R's arguments for that.
        max_level: How deep to go into nested lists.
        **options: `vec_len`, `digits_d`, `nchar_max`, `give_attr`, `give_head`, `give_length`,
            `width`, `nest_lev`, `indent_str`, `comp_str`, `no_list`, `list_len` and
            `strict_width` ("no" or "cut"), as in R.

    >>> import rcompat as r
    >>> r.str(r.hclust(r.dist([0, 1, 5])))
    List of 7
     $ merge      : int [1:2, 1:2] -1 -3 -2 1
     $ height     : num [1:2] 1 5
     $ order      : int [1:3] 3 1 2
     $ labels     : NULL
     $ method     : chr "complete"
     $ call       : language hclust(...)
     $ dist.method: chr "euclidean"
     - attr(*, "class")= chr "hclust"
    """
    if max_level is not None and max_level == max_level:  # NA, R's default, is no limit
        options["max_level"] = as_integer(max_level, "max_level")
    print(*str_lines(object, **options), sep="\n")
