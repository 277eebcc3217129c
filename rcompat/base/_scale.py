"""Centre and scale the columns of a matrix."""

from typing import Any

from rcompat._algorithms.scaling import scale_columns
from rcompat._core.attributes import with_attributes
from rcompat._core.labels import LabelledMatrix
from rcompat._objects.tables import not_numeric, numeric_matrix


def scale(x: Any, center: Any = True, scale: Any = True) -> LabelledMatrix:
    """Subtract a centre from each column, then divide it by a scale. R: `scale(x)`.

    Missing values stay missing and count for neither. As in R, a constant column becomes NaN.

    Args:
        x: A table or matrix of numbers, or a vector, which is one column.
        center: True for the column means, False for none, or a number for each column.
        scale: True for the root mean squares after centring, which with the means are the
            standard deviations; False for none; or a number for each column.

    Returns:
        A matrix like `x`, with the attributes "scaled:center" and "scaled:scale".

    >>> import rcompat as r
    >>> z = r.scale([[1, 10], [2, 30], [3, 50]])
    >>> z
    array([[-1., -1.],
           [ 0.,  0.],
           [ 1.,  1.]])
    >>> r.attr(z, "scaled:center"), r.attr(z, "scaled:scale")
    (array([ 2., 30.]), array([ 1., 20.]))
    """
    matrix = numeric_matrix(x, message=not_numeric())
    values, centres, scales = scale_columns(matrix, center, scale)
    used = {"scaled:center": centres, "scaled:scale": scales}
    return with_attributes(matrix.like(values), {k: v for k, v in used.items() if v is not None})
