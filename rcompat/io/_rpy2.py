"""Results as rpy2's objects, and back."""

from typing import Any

from rcompat._core.conditions import RError
from rcompat._files.rpy2_bridge import from_sexp, is_rpy2, to_sexp
from rcompat._objects.from_r import from_r_object


def to_r(x: Any) -> Any:
    """A result, table or array as an rpy2 object of R's class. Needs R and rpy2.

    R has no such function.

    Args:
        x: Anything that `write_rds` can store.

    Returns:
        The rpy2 object, ready to pass to an R function.

    >>> import rcompat as r
    >>> list(r.to_r(r.hclust(r.data("eurodist"))).rclass)  # doctest: +SKIP
    ['hclust']
    """
    sexp = to_sexp(x)
    from rpy2.robjects import default_converter

    return default_converter.rpy2py(sexp)


def from_r(x: Any) -> Any:
    """An rpy2 object as `read_rds` would give it. Needs R and rpy2.

    R has no such function.

    Args:
        x: An object that rpy2 gave.

    Returns:
        The result, table, array or dict that stands for the R object.

    >>> import rcompat as r
    >>> r.from_r(r.to_r(r.data("eurodist"))).size  # doctest: +SKIP
    21
    """
    if not is_rpy2(x):
        raise RError("invalid 'x' argument", f"it is a {type(x).__name__}, not an rpy2 object")
    return from_r_object(from_sexp(x))
