"""Settings for the tests and for the examples in docstrings."""

import os
import sys
from collections.abc import Iterator

import pytest

import rcompat as r
from tests.harness.judges import following, judges_of
from tests.harness.tic2021 import tic2021_file

os.environ["MPLBACKEND"] = "agg"
os.environ["RCOMPAT_DATA_DIR"] = str(tic2021_file().parent)


def pytest_configure(config: pytest.Config) -> None:
    """Refuse the switches with which pytest-regressions would record our own output."""
    if config.getoption("force_regen") or config.getoption("regen_all"):
        raise pytest.UsageError("only R writes fixtures: run scripts/generate_fixtures.py")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config: pytest.Config, items: list[pytest.Item]) -> None:
    """Leave out the live tests that the running R does not judge."""
    others = {item for item in items if not _is_judged_here(item)}
    config.hook.pytest_deselected(items=list(others))
    items[:] = [item for item in items if item not in others]


def _is_judged_here(item: pytest.Item) -> bool:
    if (mark := item.get_closest_marker("live")) is None:
        return True
    from tests.harness.session import JUDGE

    return JUDGE in judges_of(item.module.__name__, mark.kwargs.get("judge"))


@pytest.fixture(autouse=True)
def _follow_the_running_r(request: pytest.FixtureRequest) -> Iterator[None]:
    if request.node.get_closest_marker("live") is None:
        yield
        return
    from tests.harness.session import JUDGE

    with following(JUDGE):
        yield


@pytest.fixture(autouse=True)
def _leave_no_state() -> Iterator[None]:
    yield
    r.set_seed(None, sample_kind="Rejection")  # a seeded stream may owe a warning about drift
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")
