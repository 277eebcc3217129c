"""Redraw docs/images/ from the code of the docs and the README, so that each shows its picture.

Usage: python scripts/draw_gallery.py [page ...]
"""

import doctest
import io
import re
import shlex
import sys
from contextlib import chdir, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib.pyplot as plt
from PIL import Image

from rcompat import cli

ROOT = Path(__file__).resolve().parents[1]
# A block's picture is the image that directly follows it.
BLOCK = re.compile(
    r"(?<!<!-- needs R -->\n)^```(python|pycon|sh)\n(.*?)^```\n(?:\n!\[[^\]]*\]\(([^)]+)\))?",
    re.M | re.S,
)
DPI, COLOURS = 110, 256


def run_python(code: str, names: dict[str, object]) -> io.BytesIO:
    """The figure that the code leaves current."""
    exec(code, names)
    figure = io.BytesIO()
    plt.savefig(figure, dpi=DPI)
    plt.close("all")
    return figure


def run_command(line: str) -> str:
    """The file to which the line's `rcompat` command plots."""
    arguments = shlex.split(line.rpartition("rcompat ")[2])
    cli.main(arguments)
    return arguments[arguments.index("--plot") + 1]


def draw(page: Path) -> None:
    """Run the page's blocks in order, in one namespace."""
    names: dict[str, object] = {}
    for language, code, image in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "sh" and not image:
            continue
        if language == "pycon":
            examples = doctest.DocTestParser().get_examples(code)
            code = "".join(example.source for example in examples if not example.exc_msg)
        with redirect_stdout(io.StringIO()):
            drawn = run_command(code) if language == "sh" else run_python(code, names)
        if image:
            # A palette makes a far smaller file than full colour.
            small = Image.open(drawn).convert("RGB").quantize(COLOURS, Image.Quantize.MAXCOVERAGE)
            small.save(page.parent / image, optimize=True)
            print(f"drew {image}")


def main() -> None:
    """Draw the pages that are named, or all that have pictures."""
    plt.switch_backend("agg")
    named = [Path(name).resolve() for name in sys.argv[1:]]
    for page in named or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        if any(image for *_, image in BLOCK.findall(page.read_text(encoding="utf-8"))):
            with TemporaryDirectory() as folder, chdir(folder):
                draw(page)


if __name__ == "__main__":
    main()
