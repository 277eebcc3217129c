import shutil
from pathlib import Path

import pytest

import rcompat as r
from tests.core.processes import run_python

SQUARE = "import rcompat as r; print(r.as_matrix(r.as_dist([1, 2, 3]))[0].tolist())"
ANSWER = "[0.0, 1.0, 2.0]\n"


@pytest.fixture
def installed(tmp_path):
    """A folder with a copy of the library that has compiled nothing."""
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(r.__file__).parent, tmp_path / "rcompat", ignore=ignored)
    return tmp_path


def test_no_folder_is_writable(installed):
    # A file in each folder's place stops even the superuser.
    blocked = installed / "rcompat" / "_kernels" / "__pycache__"
    blocked.touch()
    homes = dict.fromkeys(
        ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA", "NUMBA_CACHE_DIR"), str(blocked)
    )
    assert run_python(SQUARE, cwd=installed, **homes) == ANSWER
    assert not list(installed.rglob("*.nbi"))


def test_a_damaged_cache_is_rebuilt(installed):
    run_python(SQUARE, cwd=installed, NUMBA_CACHE_DIR="")
    [index] = installed.rglob("*.nbi")
    index.write_bytes(index.read_bytes()[:40])
    assert run_python(SQUARE, cwd=installed, NUMBA_CACHE_DIR="") == ANSWER


def test_a_change_to_a_helper_in_another_file_is_noticed(installed):
    kernels = installed / "rcompat" / "_kernels"
    header = "from rcompat._kernels.jit import inline, kernel\n"
    (kernels / "caller.py").write_text(
        f"{header}from rcompat._kernels.helper import value\n@kernel\ndef call(): return value()\n"
    )
    for value in ("1", "22"):
        (kernels / "helper.py").write_text(f"{header}@inline\ndef value(): return {value}\n")
        code = "from rcompat._kernels.caller import call; print(call())"
        assert run_python(code, cwd=installed) == f"{value}\n"
