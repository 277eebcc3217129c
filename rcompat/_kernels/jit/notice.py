"""The line that explains a wait for the compiler."""

import sys
from functools import cache


def is_watched() -> bool:
    """Whether a person is likely to see standard error: on a terminal, or in a notebook."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    in_notebook = hasattr(shell, "kernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())


@cache
def announce_compiling() -> None:
    """Say so, once in a process."""
    if is_watched():
        line = "rcompat: compiling loops for speed; `rcompat compile` does this ahead of time."
        print(line, file=sys.stderr, flush=True)
