"""Redraw docs/images/ from the code blocks of docs/gallery.md, so that each shows its picture.

Usage: python scripts/draw_gallery.py
"""

import io
import re
from pathlib import Path

import matplotlib.pyplot as plt
from PIL import Image

DOCS = Path(__file__).resolve().parents[1] / "docs"
# A block's picture is the image that directly follows it.
BLOCK = re.compile(r"^```python\n(.*?)^```\n(?:\n!\[[^\]]*\]\((images/[^)]+)\))?", re.M | re.S)
DPI, COLOURS = 110, 256


def save_small(path: Path) -> None:
    """Save the current figure with a palette, which makes a far smaller file than full colour."""
    full = io.BytesIO()
    plt.savefig(full, dpi=DPI)
    picture = Image.open(full).convert("RGB")
    path.parent.mkdir(exist_ok=True)
    picture.quantize(COLOURS, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def main() -> None:
    """Run the blocks in order, in one namespace."""
    plt.switch_backend("agg")
    names: dict[str, object] = {}
    for code, image in BLOCK.findall((DOCS / "gallery.md").read_text(encoding="utf-8")):
        exec(code, names)
        if image:
            save_small(DOCS / image)
            print(f"drew {image}")
        plt.close("all")


if __name__ == "__main__":
    main()
