"""What a new process does before its first answer."""

import os
import subprocess
import sys

import pytest

from tests.core.processes import python_command, run_python

SMALL_WORK = """
import contextlib, io, sys, numpy as np, rcompat as r
from rcompat.cli import main
x = r.scale(r.data("USArrests")); d = r.dist(x); groups = r.cutree(r.hclust(d), 4)
r.set_seed(123)
print(groups, r.kmeans(x, 4, nstart=25), r.pam(x, 4), r.clara(x, 4), r.agnes(x), r.diana(x))
print(repr(r.dunn(d, groups)), r.cor(x).to_numpy().tolist())
print(r.read_csv(io.StringIO("a,b\\n" + "x,1.1\\n" * 50)))
print(r.dbscan.dbscan(np.random.default_rng(1).normal(size=(200, 2)), 0.3))
with contextlib.redirect_stderr(sys.stdout):
    assert not main("hclust USArrests --method average -k 4 --out g.csv --plot t.png".split())
"""
LARGE_WORK = "import numpy as np, rcompat as r; x = np.ones((10**7, 1)); r.sum(x); r.colSums(x)"
NOTICE = "rcompat: compiling loops for speed; `rcompat compile` does this ahead of time."


@pytest.fixture
def fresh(tmp_path):
    """The settings of a new install, with a cache of its own."""
    return {"NUMBA_CACHE_DIR": str(tmp_path), "RCOMPAT_KERNELS": "", "NUMBA_DISABLE_JIT": "0"}


def test_small_work_does_not_import_numba(fresh, tmp_path):
    said = run_python(SMALL_WORK + "assert 'numba' not in sys.modules", tmp_path, **fresh)
    assert said == run_python(SMALL_WORK, tmp_path, RCOMPAT_KERNELS="compiled")


def test_numbas_own_switch_interprets_everything():
    script = "import rcompat as r, sys; print(r.scale([1, 2, 3]).ravel(), 'numba' in sys.modules)"
    said = run_python(script, NUMBA_DISABLE_JIT="1", RCOMPAT_KERNELS="compiled")
    assert said == "[-1.  0.  1.] False\n"


def test_small_work_that_adds_up_is_compiled(fresh):
    script = """
        import numpy as np, rcompat as r
        from rcompat._kernels.sums import extended_sum
        for calls in range(100_000):
            assert extended_sum(np.ones(1000)) == 1000
            if extended_sum.is_compiled:
                break
        print(10 < calls < 50_000)
    """
    assert run_python(script, **fresh) == "True\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_is_told_once_of_compiling_and_never_of_loading(fresh):
    def heard():
        listener, terminal = os.openpty()
        settings = os.environ | fresh
        subprocess.run(python_command(LARGE_WORK), env=settings, stderr=terminal, check=True)
        os.write(terminal, b"end")
        text = ""
        while not text.endswith("end"):
            text += os.read(listener, 10_000).decode()
        for each in (listener, terminal):
            os.close(each)
        return text.splitlines()

    assert heard() == [NOTICE, "end"]
    assert heard() == ["end"]
