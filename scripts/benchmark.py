"""Time rcompat, R and the fastest Python peer on the same data, and check our answer against R's.

Needs R and the `benchmark` extra. Prints Markdown tables, and fails if an answer differs.
"""

import argparse
import contextlib
import io
import re
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

import benchmark_first_calls as first_calls
import numpy as np
from benchmark_jobs import TABLES, TARGETS, Call, Job

import rcompat as r
from rcompat._kernels.jit import running

PAGE = Path(__file__).resolve().parents[1] / "docs" / "performance.md"
#: A call is repeated until this is used up, but at most `MOST_RUNS` times.
SECONDS_OF_RUNS, MOST_RUNS = 2.5, 20
HEADER = (
    "work", "size", "rcompat (s)", "R (s)", "over R", "peer (s)", "over peer", "peak MB",
    "R's answer",
)  # fmt: skip
R_SCRIPT = """
options(warn = -1); pdf(NULL); library(cluster)
folder <- getwd()
x <- matrix(readBin("x", "double", {n} * {p}), {n})
groups <- readBin("groups", "double", {n})
{setup}
.times <- c()
while (sum(.times) < {seconds} && length(.times) < {runs}) {{
  set.seed(1); .began <- Sys.time()
  answer <- {call}
  .times <- c(.times, as.double(Sys.time() - .began, units = "secs"))
}}
writeBin(min(.times), "seconds")
.parts <- list({parts})
for (.i in seq_along(.parts)) writeBin(as.double(.parts[[.i]]), paste0("part", .i))
"""


class Measurement(NamedTuple):
    """Seconds, bytes, and how our answer compares with R's."""

    ours: float
    in_r: float | None
    peer: float | None
    peak: int
    verdict: str


def main() -> int:
    """Print the tables that were asked for."""
    titles = ["start-up", "first-calls", *TABLES, "targets"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=titles, default=titles)
    parser.add_argument("--only", nargs="+", default=[""], help="the rows whose name has this text")
    parser.add_argument("--rscript", nargs="*", default=["Rscript"], help="one for each R")
    parser.add_argument("--against", type=Path, help="a checkout to compare first calls with")
    parser.add_argument("--update", action="store_true", help=f"write the tables into {PAGE.name}")
    arguments = parser.parse_args()
    if arguments.update and (arguments.against or arguments.only != [""]):
        parser.error("--update takes whole tables, without --only or --against")
    warnings.simplefilter("ignore")
    rscripts = {version_of(rscript): rscript for rscript in arguments.rscript}
    measured: dict[int, Measurement] = {}

    def is_chosen(name: str) -> bool:
        return any(text.lower() in name.lower() for text in arguments.only)

    def once(job: Job) -> Measurement:
        if id(job) not in measured:
            measured[id(job)] = measure(job, rscripts.get(job.judge) if job.in_r else None)
        return measured[id(job)]

    for title in arguments.tables:
        if title == "start-up":
            header, rows = first_calls.START_UP_HEADER, first_calls.start_up(is_chosen)
        elif title == "first-calls":
            header = first_calls.by_size_header(arguments.against)
            rows = first_calls.by_size(is_chosen, arguments.against)
        elif title == "targets":
            header = ("work", "size", "data", "against", "aim", "measured")
            rows = (target_row(*t, once(t[0])) for t in TARGETS if is_chosen(t[0].name))
        else:
            header = HEADER
            rows = (job_row(job, once(job)) for job in TABLES[title] if is_chosen(job.name))
        table = print_table(title, header, rows)
        if arguments.update:
            update_page(title, table)
    return int(any(each.verdict == "DIFFERENT" for each in measured.values()))


def version_of(rscript: str) -> str:
    """Such as "4.2"."""
    code = "cat(format(getRversion()[, 1:2]))"
    return subprocess.run([rscript, "-e", code], capture_output=True, text=True, check=True).stdout


def measure(job: Job, rscript: str | None) -> Measurement:
    """Time a job in each implementation that is at hand."""
    x, groups = job.data(*job.shape)
    with tempfile.TemporaryDirectory() as folder, running("compiled"):
        data = SimpleNamespace(x=x, groups=groups, folder=Path(folder))
        in_r = time_in_r(job, data, rscript) if rscript else None
        data.d = r.dist(x) if "d" in job.needs else None

        def run_ours() -> Any:
            r.set_seed(1)
            with contextlib.redirect_stdout(io.StringIO()):
                return job.ours(data)

        answer, verdict = run_ours(), f"needs R {job.judge}" if job.in_r else "not run"
        if rscript:
            agreement = "close" if job.tolerance else "identical"
            verdict = agreement if equals_r(job, answer, data.folder) else "DIFFERENT"
        ours, peer = best_time(run_ours), None
        if job.peer:
            _, call = job.peer
            data.square = r.as_matrix(data.d) if "square" in job.needs else None
            peer = best_time(lambda: call(data))
        return Measurement(ours, in_r, peer, peak_bytes(run_ours), verdict)


def compared_parts(job: Job) -> Mapping[str, Call]:
    """The R expression for each part that must agree, and how to take it from our answer."""
    if isinstance(job.compared, Mapping):
        return job.compared
    named = {f"answer[['{name}']]": lambda ours, name=name: ours[name] for name in job.compared}
    return named or {"answer": lambda ours: ours}


def time_in_r(job: Job, data: Any, rscript: str) -> float:
    """R's best time. The compared parts of its answer are left in the folder."""
    for name in ("x", "groups"):
        getattr(data, name).astype(float).ravel(order="F").tofile(data.folder / name)
    script = R_SCRIPT.format(
        n=job.shape[0], p=job.shape[1], setup="d <- dist(x)\n" * ("d" in job.needs) + job.setup,
        call=job.in_r, parts=", ".join(compared_parts(job)),
        seconds=SECONDS_OF_RUNS, runs=MOST_RUNS,
    )  # fmt: skip
    (data.folder / "job.R").write_text(script)
    done = subprocess.run([rscript, "job.R"], cwd=data.folder, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"R failed on {job.name}:\n{done.stderr}")
    return float(np.fromfile(data.folder / "seconds")[0])


def equals_r(job: Job, answer: Any, folder: Path) -> bool:
    """Whether each compared part is R's."""
    for number, take in enumerate(compared_parts(job).values(), start=1):
        ours = np.asarray(take(answer), float).ravel(order="F")
        theirs = np.fromfile(folder / f"part{number}")
        if ours.shape != theirs.shape or not np.allclose(ours, theirs, job.tolerance, 0, True):
            return False
    return True


def best_time(call: Callable[[], Any]) -> float:
    """The shortest of several runs, in seconds."""
    times: list[float] = []
    while sum(times) < SECONDS_OF_RUNS and len(times) < MOST_RUNS:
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


def job_row(job: Job, got: Measurement) -> list[str]:
    """The cells under `HEADER`."""

    def rival(seconds: float | None, name: str = "") -> list[str]:
        return (
            [f"{seconds:.3g} {name}".strip(), f"{seconds / got.ours:.1f}x"] if seconds else [""] * 2
        )

    return [
        job.name, "{:,} x {}".format(*job.shape), f"{got.ours:.3g}", *rival(got.in_r),
        *rival(got.peer, job.peer[0] if job.peer else ""), f"{got.peak / 1e6:,.1f}", got.verdict,
    ]  # fmt: skip


def target_row(job: Job, rival: str, aim: float, got: Measurement) -> list[str]:
    """How one of `TARGETS` stands."""
    theirs = got.in_r if rival == "R" else got.peer
    ratio = f"{theirs / got.ours:.2f}x" + ", short" * (theirs < aim * got.ours) if theirs else ""
    data = job.data.__name__.replace("_", " ").replace("gaussian", "Gaussian")
    return [job.name, "{:,} x {}".format(*job.shape), data, rival, f"{aim}x", ratio]


def print_table(title: str, header: tuple[str, ...], rows: Iterable[list[str]]) -> str:
    """Print it in Markdown, a row at a time, unless there are none. Returns it too."""
    table = f"| {' | '.join(header)} |\n{'|---' * len(header)}|\n"
    for number, cells in enumerate(rows):
        line = f"| {' | '.join(cells)} |\n"
        print(f"\n## {title}\n\n{table}" * (number == 0) + line, end="", flush=True)
        table += line
    return table


def update_page(title: str, table: str) -> None:
    """Replace the table that follows the comment with its title."""
    mark = f"<!-- benchmark: {title} -->\n"
    before, after = PAGE.read_text(encoding="utf-8").split(mark)
    rest = re.sub(r"\A(\n(\|.*\n)+)?", "", after)
    PAGE.write_text(f"{before}{mark}\n{table}{rest}", encoding="utf-8")


if __name__ == "__main__":
    sys.exit(main())
