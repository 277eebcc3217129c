"""The `plot` method of a list of trees."""

from typing import Any

from matplotlib.figure import Figure

from rcompat._objects.generics import plot
from rcompat._plots.picture import picture
from rcompat.dendextend._dendlist import Dendlist
from rcompat.dendextend._tanglegram import tanglegram


@plot.register
@picture
def plot_dendlist(x: Dendlist, which: Any = (1, 2), **options: Any) -> Figure:
    """Draw two trees of a list face to face. R: `plot(x, which, ...)`.

    Args:
        which: The two trees, counted from 1.
        options: Further arguments of `tanglegram`.
    """
    return tanglegram(x, which=which, **options)
