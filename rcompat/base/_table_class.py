"""R's `table` class."""

from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcompat._core.atomic import as_atomic
from rcompat._core.labels import given_names
from rcompat._core.robject import RObject, array_object, dimnames_of
from rcompat._format import format_vector, vector_lines
from rcompat._format.arrays import array_lines
from rcompat._objects.elementwise import Elementwise
from rcompat._objects.plain_values import array_value
from rcompat._objects.tables import as_matrix


class Table(Elementwise):
    """Counts by the levels of one or more factors. R: class `table`. Make one with `table`.

    `tab[level]` and `tab[row_level, column_level]` look counts up by level. `np.asarray(tab)` is
    the array, `tab.to_pandas()` a Series or DataFrame, and arithmetic gives another `Table`.

    Attributes:
        values: The counts, with an axis for each factor.
        axes: Each factor's levels.
        dnn: Each factor's name, if they have names.

    >>> import rcompat as r
    >>> tab = r.table(["a", "b", "b"], [1, 1, 2])
    >>> int(tab["b", 2]), tab.to_pandas().sum(axis="columns").to_dict()
    (1, {'a': 1, 'b': 2})
    """

    r_class: ClassVar[tuple[str, ...]] = ("table",)

    axes: tuple[pd.Index, ...]
    dnn: tuple[str, ...] | None = None

    def to_pandas(self) -> pd.Series | pd.DataFrame:
        """A DataFrame for two factors, and otherwise a Series indexed by the levels.

        Returns:
            A copy of the counts, labelled with the levels.

        >>> import rcompat as r
        >>> r.table(["a", "a", "b"]).to_pandas().to_dict()
        {'a': 2, 'b': 1}
        """
        names = self.dnn or [""] * len(self.axes)
        axes = [axis.rename(name or None) for axis, name in zip(self.axes, names, strict=True)]
        if len(axes) == 2:
            return pd.DataFrame(self.values, *axes, copy=True)
        index = axes[0] if len(axes) == 1 else pd.MultiIndex.from_product(axes)
        return pd.Series(self.values.flatten(), index)

    def to_numpy(self) -> NDArray[Any]:
        """A copy of the counts.

        Returns:
            An array with an axis for each factor.

        >>> import rcompat as r
        >>> r.table([1, 1, 2]).to_numpy()
        array([2, 1])
        """
        return self.values.copy()

    def tolist(self) -> list[Any]:
        """The counts as nested lists.

        Returns:
            A list with one level of nesting for each factor.

        >>> import rcompat as r
        >>> r.table([1, 1, 2], [1, 2, 2]).tolist()
        [[1, 1], [0, 1]]
        """
        return self.values.tolist()

    def sum(self, axis: int | None = None, **options: Any) -> Any:
        """The total, or as in NumPy the totals along an axis.

        Args:
            axis: The dimension to sum over, counted from 0; by default all of them.
            **options: Passed to NumPy's `sum`.

        Returns:
            A number, or an array if `axis` is given.

        >>> import rcompat as r
        >>> r.table([1, 1, 2], [1, 2, 2]).sum(axis=0)
        array([1, 2])
        """
        return self.values.sum(axis, **options)

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of levels of each factor."""
        return self.values.shape

    @property
    def index(self) -> pd.Index:
        """The levels of the first factor."""
        return self.axes[0]

    @property
    def columns(self) -> pd.Index | None:
        """The levels of the second factor, if there is one."""
        return self.axes[1] if len(self.axes) > 1 else None

    @property
    def loc(self) -> Any:
        """Selection by level, as in pandas."""
        return self.to_pandas().loc

    @property
    def iloc(self) -> Any:
        """Selection by 0-based position, as in pandas."""
        return self.to_pandas().iloc

    @property
    def T(self) -> "Table":
        """The factors in reverse order. R: `t(tab)`."""
        return Table(self.values.T, self.axes[::-1], self.dnn and self.dnn[::-1])

    def __getitem__(self, key: Any) -> Any:
        return self.loc[key]

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(
        self,
        quote: bool = False,
        na_print: str = "",
        zero_print: str = "0",
        right: bool | None = None,
        justify: str = "none",
    ) -> list[str]:
        """Unlike a matrix, a table has one format for all its cells."""
        if not self.values.size:
            return [f"< table of extent {' x '.join(map(str, self.shape))} >"]
        table = as_atomic(self.values)
        cells = np.array(format_vector(table[np.full(self.shape, True)], justify=justify), object)
        cells = np.where(table.missing, na_print, cells.reshape(self.shape))
        if zero_print != "0":
            cells[self.values == 0] = zero_print
        if len(self.axes) == 1:
            return [*(self.dnn or ()), *vector_lines(cells, self.index, quote=quote)]
        right = table.kind != "character" if right is None else right
        names, titles = list(map(given_names, self.axes)), self.dnn and list(self.dnn)
        return array_lines(as_atomic(cells), names, titles or None, quote=quote, right=right)

    def _r_object(self) -> RObject:
        return array_object(self.values, self.axes, self.dnn or ()).adding({"class": self.r_class})

    @classmethod
    def _from_r(cls, x: RObject) -> Self:
        values = np.asarray(array_value(x))
        names, titles = dimnames_of(x, values.ndim)
        axes = [x.attributes["names"]] if "names" in x.attributes else names
        return cls(values, tuple(map(pd.Index, axes)), tuple(titles) if titles else None)


@as_matrix.register
def _table_as_matrix(x: Table) -> pd.DataFrame:
    return pd.DataFrame(x.to_pandas())
