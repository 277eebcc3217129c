"""Keep Jupyter from showing a figure twice."""

import sys
import traceback
from functools import partial

import matplotlib.pyplot as plt
from matplotlib.figure import Figure


def show_once(figure: Figure) -> None:
    """A notebook shows a cell's value and then its open figures, and this figure may be both."""
    if "inline" in plt.get_backend():
        figure._ipython_display_ = partial(_leave_to_pyplot, figure)  # type: ignore[attr-defined]


def _leave_to_pyplot(figure: Figure) -> None:
    """Show nothing for a cell's value if pyplot is about to show it. `display` works as usual."""
    hook = getattr(type(sys.displayhook).__call__, "__code__", None)
    is_value = any(frame.f_code is hook for frame, _ in traceback.walk_stack(sys._getframe()))
    managers = plt._pylab_helpers.Gcf.get_all_fig_managers()  # type: ignore[attr-defined]
    if not (is_value and plt.isinteractive() and figure.canvas.manager in managers):
        raise NotImplementedError  # asks IPython for its usual display
