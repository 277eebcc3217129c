"""Find the TIC2021 table, which the project may not hold and the tests never download."""

import os
from pathlib import Path

import pooch


def tic2021_file():
    """Where the table should be: in `RCOMPAT_DATA_DIR`, or else where `data()` has cached it."""
    folder = os.environ.get("RCOMPAT_DATA_DIR")
    if folder and Path(folder, "TIC2021.txt").is_file():
        return Path(folder, "TIC2021.txt")
    return pooch.os_cache("rcompat") / "TIC2021.txt"
