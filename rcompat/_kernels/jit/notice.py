"""The line that explains a wait for the compiler."""

import sys

_LINE = "rcompat: compiling loops for speed; `rcompat compile` does this ahead of time."
_is_due = True


def is_watched() -> bool:
    """Whether a person is likely to see standard error: on a terminal, or in a notebook."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    in_notebook = hasattr(shell, "kernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())


def announce_compiling() -> None:
    """Say so, once in a process."""
    if _is_due and is_watched():
        withhold()
        print(_LINE, file=sys.stderr, flush=True)


def withhold() -> None:
    """Say nothing from now on."""
    global _is_due
    _is_due = False
