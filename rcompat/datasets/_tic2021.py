"""The TIC2021 table, which is not shipped."""

import hashlib
import io
import os
from pathlib import Path

import pandas as pd

FILE = "TIC2021.txt"
URL = (
    "https://raw.githubusercontent.com/cdr-book/CDR/"
    f"dd5c6fff7782051e0af7491dbf6bdf76f8deaea3/data-raw/{FILE}"
)
SHA256 = "e6f2a6fbcef79022a5cc9c08cb2f805ced2da8d8839f1172edfef5767c61c620"

_TIMEOUT_SECONDS = 20


def load_tic2021() -> pd.DataFrame:
    """From the folder `RCOMPAT_DATA_DIR` if it is there; otherwise downloaded once and cached."""
    folder = os.environ.get("RCOMPAT_DATA_DIR")
    file = Path(folder, FILE) if folder and Path(folder, FILE).is_file() else _download()
    content = file.read_bytes().replace(b"\r\n", b"\n")  # git on Windows may have changed them
    if hashlib.sha256(content).hexdigest() != SHA256:
        raise OSError(
            f"{file} is not the TIC2021 table, for its SHA-256 differs; get it from {URL}"
        )
    return pd.read_csv(io.BytesIO(content), sep="\t", index_col=0).rename_axis(None)


def _download() -> Path:
    import pooch

    cache = pooch.create(pooch.os_cache("rcompat"), "", registry={FILE: SHA256}, urls={FILE: URL})
    try:
        return Path(cache.fetch(FILE, downloader=pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS)))
    except (OSError, ValueError) as error:  # pooch reports a wrong hash as a ValueError
        raise OSError(
            f"TIC2021 could not be downloaded from {URL}. Put {FILE} in a folder and name that "
            f"folder in RCOMPAT_DATA_DIR. The cause: {error}"
        ) from error
