import pytest

from rcompat._kernels import jit
from rcompat._kernels.jit import cache
from rcompat.cli import main

#: 80-bit arithmetic has two implementations, of which a machine uses one.
EITHER_OR = "extended."


def test_it_reaches_every_kernel(monkeypatch, capsys):
    called, call = set(), jit.Kernel.__call__

    def noting(kernel, *args, **named):
        called.add(kernel)
        return call(kernel, *args, **named)

    monkeypatch.setattr(jit.Kernel, "__call__", noting)
    assert main(["compile"]) == 0
    assert capsys.readouterr() == (f"Compiled code is in {cache.writable_folder()}.\n", "")
    reached = {callee for kernel in called for callee in kernel.with_callees()}
    missed = [k.name for k in jit.all_kernels() if k not in reached and not k.is_inline]
    assert [name for name in missed if not name.startswith(EITHER_OR)] == [], "see cli/_compile.py"


@pytest.mark.parametrize(
    ("setting", "complaint"),
    [("NUMBA_CACHE_DIR", "set NUMBA_CACHE_DIR"), ("NUMBA_DISABLE_JIT", "NUMBA_DISABLE_JIT is set")],
)
def test_it_says_when_nothing_could_be_kept(setting, complaint, tmp_path, monkeypatch, capsys):
    (tmp_path / "a file").touch()
    monkeypatch.setenv(setting, str(tmp_path / "a file"))
    assert main(["compile"]) == 2
    assert complaint in capsys.readouterr().err
