"""The wait for a first answer: the whole life of a new process, with an empty or a full cache."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import rcompat

HERE = Path(rcompat.__file__).parent.parent
START_UP_HEADER = ("new process, empty cache", "time (s)", "over `import pandas`", "imports Numba")
_SAYS_NUMBA = "\nimport sys; print('numba' in sys.modules)"

ELEVEN_CALLS = """
x = r.scale(r.data("USArrests")); d = r.dist(x); groups = r.cutree(r.hclust(d), 4)
r.set_seed(123); r.kmeans(x, 4, nstart=25); r.pam(x, 4); r.clara(x, 4); r.agnes(x); r.diana(x)
r.dunn(d, groups); r.cor(x)
"""
_POINTS = "import numpy as np; x = np.random.default_rng(1).normal(size=({n}, 4)); x[::2] += 3\n"
START_UPS = {
    "eleven calls on USArrests": ELEVEN_CALLS,
    "`read_csv` of 50 rows": "open('t.csv', 'w').write('a,b\\n' + 'x,1.5\\n' * 50)\n"
    "r.read_csv('t.csv')",
    "`dbscan` on 200 rows": _POINTS.format(n=200) + "r.dbscan.dbscan(x, 1, 5)",
    "the README's command, with its plot": "from rcompat.cli import main\n"
    "assert not main('hclust USArrests --method average -k 4 --out g.csv --plot t.png'.split())",
}

SIZES = (50, 200, 1_000, 5_000)
FIRST_CALLS = {
    "dist, hclust": "r.hclust(r.dist(x), 'average')",
    "kmeans, 25 starts": "r.set_seed(1); r.kmeans(x, 4, 50, 25)",
    "pam": "r.pam(x, 4)",
    "dbscan": "r.dbscan.dbscan(x, 1, 5)",
}


def start_up(is_chosen: Callable[[str], bool]) -> Iterator[list[str]]:
    """The best of five runs of each small script."""
    for name in filter(is_chosen, START_UPS):
        ours, pandas = [], []
        for _ in range(5):
            with tempfile.TemporaryDirectory() as cache:
                pandas.append(_run("import pandas", cache)[0])
                seconds, said = _run(f"import rcompat as r\n{START_UPS[name]}{_SAYS_NUMBA}", cache)
                ours.append(seconds)
        numba = "yes" if said.endswith("True\n") else "no"
        yield [name, f"{min(ours):.2f}", f"{min(ours) / min(pandas):.1f}x", numba]


def by_size_header(against: Path | None) -> tuple[str, ...]:
    """The titles for `by_size`."""
    return ("work", "cache", *(f"{n:,} rows (s{', other' * bool(against)})" for n in SIZES))


def by_size(is_chosen: Callable[[str], bool], against: Path | None) -> Iterator[list[str]]:
    """One run with an empty cache, and the best of two with a full one."""
    for name in filter(is_chosen, FIRST_CALLS):
        scripts = [f"import rcompat as r\n{_POINTS.format(n=n)}{FIRST_CALLS[name]}" for n in SIZES]
        times = [_empty_and_full(scripts, root) for root in (HERE, against) if root]
        for cache in ("empty", "full"):
            by_size = zip(*(each[cache] for each in times), strict=True)
            yield [name, cache, *(", ".join(f"{t:.2f}" for t in cell) for cell in by_size)]


def _empty_and_full(scripts: list[str], root: Path) -> dict[str, list[float]]:
    empty = []
    for script in scripts:
        with tempfile.TemporaryDirectory() as cache:
            empty.append(_run(script, cache, root)[0])
    with tempfile.TemporaryDirectory() as cache:
        _run("\n".join(scripts), cache, root, "compiled")
        full = [min(_run(script, cache, root)[0] for _ in range(2)) for script in scripts]
    return {"empty": empty, "full": full}


def _run(code: str, cache: str, root: Path = HERE, mode: str = "auto") -> tuple[float, str]:
    settings = {"NUMBA_CACHE_DIR": cache, "RCOMPAT_KERNELS": mode, "PYTHONPATH": str(root)}
    settings["PYTHONDONTWRITEBYTECODE"] = ""  # an install has its bytecode
    began = time.perf_counter()
    said = subprocess.check_output(
        [sys.executable, "-c", code], cwd=cache, env=os.environ | settings, text=True,
        stderr=subprocess.STDOUT,
    )  # fmt: skip
    return time.perf_counter() - began, said
