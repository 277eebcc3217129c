"""Run a script of `examples/` as its reader would, and keep what it printed, drew and named."""

import contextlib
import io
import runpy
import sys
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import matplotlib.pyplot as plt

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


@dataclass(frozen=True)
class Run:
    printed: str
    figures: list[str]  # the names of the files that it saved, sorted
    names: dict  # its variables

    def shows(self, text):
        """Whether it printed these words in a row, whatever the spaces and line breaks."""
        return f" {' '.join(text.split())} " in f" {' '.join(self.printed.split())} "


def run_example(name, folder):
    """Run `python examples/<name>.py <folder>` in this process, where the kernels are loaded."""
    script, console = str(EXAMPLES / f"{name}.py"), io.StringIO()
    with mock.patch.object(sys, "argv", [script, str(folder)]), contextlib.redirect_stdout(console):
        names = runpy.run_path(script, run_name="__main__")
    plt.close("all")
    saved = sorted(path.name for path in Path(folder).iterdir() if path.stat().st_size)
    return Run(console.getvalue(), saved, names)
