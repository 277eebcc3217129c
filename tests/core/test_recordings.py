import importlib

import pytest

from tests.harness.reference import PACKAGES, read_recordings, read_reference


@pytest.mark.parametrize("package", PACKAGES)
def test_every_recorded_answer_is_a_fixture(package):
    recordings = read_recordings(package)
    if recordings is None:
        pytest.skip(f"the recordings of {package} are not beside the checkout")
    cases = importlib.import_module(f"tests.{package.lower()}.test_recorded").cases
    assert cases.referenced == recordings[1].keys()
    for id, case in cases.by_id.items():
        assert cases.recorded(id) == read_reference(id, case)
