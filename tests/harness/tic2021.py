"""Find the TIC2021 table, which the project may not hold."""

import os
from pathlib import Path

SHARED = Path(__file__).resolve().parents[3] / "shared"


def tic2021_file():
    """Where the table should be: in `RCOMPAT_DATA_DIR`, or else beside the checkout."""
    return Path(os.environ.get("RCOMPAT_DATA_DIR") or SHARED / "data") / "TIC2021.txt"
