"""Time rcompat, R and the fastest Python peer on the same data, and check our answer against R's.

Needs R and the `benchmark` extra. Prints Markdown tables, and fails if an answer differs.
"""

import argparse
import contextlib
import dataclasses
import io
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import benchmark_jobs as jobs
import numpy as np
from benchmark_jobs import Job
from rpy2 import rinterface

import rcompat as r

FIRST_TREE = "import rcompat as r; r.hclust(r.dist(r.data('USArrests')))"
HEADER = (
    "work", "size", "rcompat (s)", "R (s)", "over R", "peer (s)", "over peer", "peak MB",
    "R's answer",
)  # fmt: skip


def main() -> int:
    """Print the tables that were asked for."""
    tenths = [dataclasses.replace(j, shape=(j.shape[0] // 10, j.shape[1])) for j in jobs.JOBS]
    trees = [dataclasses.replace(j, shape=(6_000, 2)) for j in jobs.JOBS if "hclust" in j.name]
    tables = {
        "gaussian": (jobs.JOBS, jobs.gaussian_groups),
        "tenth": (tenths, jobs.gaussian_groups),
        "ratings": (jobs.JOBS_ON_TIES, jobs.ratings),
        "identical": (trees, jobs.identical_points),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=[*tables, "start-up"])
    parser.add_argument("--only", default="", help="the rows whose name holds this text")
    parser.add_argument("--repeats", type=int, default=3, help="the best of how many runs")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    rinterface.initr()
    rinterface.evalr("options(warn = -1); suppressMessages({library(cluster); library(mclust)})")
    all_agree = True
    for title in arguments.tables or [*tables, "start-up"]:
        print(f"\n## {title}\n")
        if title == "start-up":
            report_start_up()
            continue
        print_header(HEADER)
        rows, make_data = tables[title]
        for job in (job for job in rows if arguments.only in job.name):
            all_agree &= report(job, *make_data(*job.shape), arguments.repeats)
    return int(not all_agree)


def report(job: Job, x: Any, groups: Any, repeats: int) -> bool:
    """Print one row, and say whether our answer was R's."""
    data = SimpleNamespace(x=x, groups=groups, d=r.dist(x) if "d" in job.needs else None)

    def run_ours() -> Any:
        r.set_seed(1)
        with contextlib.redirect_stdout(io.StringIO()):
            return job.ours(data)

    answer, ours = run_ours(), best_time(run_ours, repeats)
    cells = [job.name, "{:,} x {}".format(*job.shape), f"{ours:.3g}", "", "", "", ""]
    agrees, verdict = True, "not run"
    if job.in_r:
        theirs = time_in_r(job, data, repeats)
        cells[3:5] = f"{theirs:.3g}", f"{theirs / ours:.1f}x"
        agrees = equals_r(job, answer)
        verdict = ("close" if job.tolerance else "identical") if agrees else "DIFFERENT"
        rinterface.evalr("rm(list = ls()); gc()")
    if job.peer:
        name, call = job.peer
        data.square = r.as_matrix(data.d) if "square" in job.needs else None
        theirs = best_time(lambda: call(data), repeats)
        cells[5:7] = f"{theirs:.3g} {name}", f"{theirs / ours:.1f}x"
    print_row([*cells, f"{peak_bytes(run_ours) / 1e6:,.1f}", verdict])
    return agrees


def time_in_r(job: Job, data: Any, repeats: int) -> float:
    """R's best time. Its result stays in R, as `answer`."""
    for name in ("x", "groups"):
        values = getattr(data, name).astype(float).ravel(order="F")
        rinterface.globalenv[name] = rinterface.FloatSexpVector.from_memoryview(values.data)
    rinterface.evalr(f"x <- matrix(x, {len(data.x)})" + "; d <- dist(x)" * ("d" in job.needs))
    return best_time(lambda: rinterface.evalr(f"set.seed(1); answer <- {job.in_r}; NULL"), repeats)


def equals_r(job: Job, answer: Any) -> bool:
    """Whether each compared component is R's."""
    parts = {f"answer[['{name}']]": answer[name] for name in job.compared} or {"answer": answer}
    for code, part in parts.items():
        ours = np.asarray(part, float).ravel(order="F")
        theirs = np.asarray(rinterface.evalr(f"as.double({code})"))
        if ours.shape != theirs.shape or not np.allclose(ours, theirs, job.tolerance, 0, True):
            return False
    return True


def report_start_up() -> None:
    """The wait for a first tree in a new process, and for warm calls on 50 rows."""
    print_header(("wait", "time"))
    with tempfile.TemporaryDirectory() as empty_cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": empty_cache}

        def first_tree() -> None:
            subprocess.run([sys.executable, "-c", FIRST_TREE], env=environment, check=True)

        print_row(["first tree after installing", f"{best_time(first_tree, 1):.2f} s"])
        print_row(["first tree in a later process", f"{best_time(first_tree, 3):.2f} s"])
    usa = r.data("USArrests")
    d = r.dist(usa)
    for name, call in {
        "dist": lambda: r.dist(usa),
        "hclust": lambda: r.hclust(d),
        "kmeans": lambda: r.kmeans(usa, 3),
    }.items():
        print_row([f"warm {name} on 50 rows", f"{best_time(call, 100) * 1000:.2f} ms"])


def best_time(call: Callable[[], Any], repeats: int) -> float:
    """The shortest of several runs, in seconds."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        call()
        times.append(time.perf_counter() - started)
    return min(times)


def peak_bytes(call: Callable[[], Any]) -> int:
    """The most memory that the call holds at once, its result included."""
    tracemalloc.start()
    call()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def print_header(titles: tuple[str, ...]) -> None:
    """Begin a Markdown table."""
    print_row(list(titles))
    print("|---" * len(titles) + "|")


def print_row(cells: list[str]) -> None:
    """One row of it."""
    print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    sys.exit(main())
