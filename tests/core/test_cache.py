import shutil
from pathlib import Path

import pytest

import rcompat as r
from tests.core.processes import run_python

SQUARE = "import rcompat as r; print(r.as_matrix(r.as_dist([1, 2, 3]))[0].tolist())\n"
ANSWER = "[0.0, 1.0, 2.0]\n"
COMPILATIONS = """
from rcompat._kernels.condensed import fill_square
print(len(fill_square.compiled().stats.cache_misses))
"""
CALL = "from rcompat._kernels.caller import call; print(call())"


@pytest.fixture
def installed(tmp_path):
    """A folder with a copy of the library that has compiled nothing."""
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(r.__file__).parent, tmp_path / "rcompat", ignore=ignored)
    return tmp_path


def run_compiled(code, installed, **environment):
    homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"), str(installed / "home"))
    settings = homes | {"NUMBA_CACHE_DIR": "", "RCOMPAT_KERNELS": "compiled"} | environment
    return run_python(code, cwd=installed, **settings)


def write_kernel(installed, value):
    """A kernel that returns the value of a helper in another file."""
    kernels = installed / "rcompat" / "_kernels"
    header = "from rcompat._kernels.jit import inline, kernel\n"
    (kernels / "caller.py").write_text(
        f"{header}from rcompat._kernels.helper import value\n@kernel\ndef call(): return value()\n"
    )
    (kernels / "helper.py").write_text(f"{header}@inline\ndef value(): return {value}\n")


def test_no_folder_is_writable(installed):
    # A file in each folder's place stops even the superuser.
    (installed / "rcompat" / "_kernels" / "__pycache__").touch()
    (installed / "home").touch()
    assert run_compiled(SQUARE, installed) == ANSWER
    assert not list(installed.rglob("*.kernel"))


def test_the_users_folder_serves_when_the_packages_cannot(installed):
    (installed / "rcompat" / "_kernels" / "__pycache__").touch()
    assert run_compiled(SQUARE + COMPILATIONS, installed) == ANSWER + "1\n"
    assert run_compiled(SQUARE + COMPILATIONS, installed) == ANSWER + "0\n"


def test_a_damaged_cache_is_rebuilt(installed):
    run_compiled(SQUARE, installed)
    [file] = installed.rglob("*.kernel")
    file.write_bytes(file.read_bytes()[:-40])
    assert run_compiled(SQUARE + COMPILATIONS, installed) == ANSWER + "1\n"
    assert run_compiled(SQUARE + COMPILATIONS, installed) == ANSWER + "0\n"


def test_a_change_to_a_helper_in_another_file_is_noticed(installed):
    for value in ("1", "22"):
        write_kernel(installed, value)
        assert run_compiled(CALL, installed) == f"{value}\n"


def test_a_failed_write_leaves_no_old_code_in_use(installed):
    pytest.importorskip("resource")
    full_disk = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))\n"
    write_kernel(installed, "1")
    run_compiled(CALL, installed)
    write_kernel(installed, "22")
    assert run_compiled(full_disk + CALL, installed, PYTHONDONTWRITEBYTECODE="1") == "22\n"
    assert len([*installed.rglob("*.kernel"), *installed.rglob("*.tmp")]) == 1
    assert run_compiled(CALL, installed) == "22\n"


@pytest.mark.parametrize(
    "move",
    [
        "from numba.core.compiler import CompileResult as C; del C._reduce, C._rebuild",
        "from numba.core.dispatcher import Dispatcher as D\n"
        "from numba.core.caching import NullCache\n"
        "D._cache = property(lambda self: NullCache(), lambda self, value: None)",
    ],
)
def test_a_move_of_numbas_private_interface_costs_only_the_cache(installed, move):
    run_compiled(SQUARE, installed)
    assert run_compiled(f"{move}\n{SQUARE}{COMPILATIONS}", installed) == ANSWER + "1\n"
