"""Settings for the tests and for the examples in docstrings."""

import os
import sys
from collections.abc import Iterator

import pytest

import rcompat as r
from tests.harness.tic2021 import tic2021_file

os.environ["MPLBACKEND"] = "agg"
os.environ["RCOMPAT_DATA_DIR"] = str(tic2021_file().parent)


def pytest_configure(config: pytest.Config) -> None:
    """Refuse the switches with which pytest-regressions would record our own output."""
    if config.getoption("force_regen") or config.getoption("regen_all"):
        raise pytest.UsageError("only R writes fixtures: run scripts/generate_fixtures.py")


@pytest.fixture(autouse=True)
def _leave_no_state() -> Iterator[None]:
    yield
    r.RNGkind(sample_kind="Rejection")
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")
