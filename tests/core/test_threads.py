import io
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

import rcompat as r
from rcompat._core import progress, threads
from tests.core.processes import python_command
from tests.harness import inputs


def analyse(seed=1):
    """Every method that uses threads, at a size where it does."""
    x, rng = inputs.ratings(1500, 6, seed), r.Rng(seed)
    d = r.dist(x)
    tree = r.hclust(d, "ward.D2")
    with warnings.catch_warnings(action="ignore"):
        km = r.kmeans(x, 6, nstart=8, iter_max=50, rng=rng)
    medoids, sampled = r.pam(d, 4), r.clara(np.tile(x, (20, 1)), 6, samples=8)
    parts = [
        *(d, tree.merge, tree.height, r.cophenetic(tree), km.cluster, km.centers),
        *(medoids.id_med, medoids.objective, sampled.clustering, sampled.objective),
        *(r.agnes(d).height, r.diana(d).height, r.silhouette(km.cluster, d), r.runif(1, rng=rng)),
        r.dunn(d, km.cluster),
    ]
    return pickle.dumps([np.asarray(part).tobytes() for part in parts])


@pytest.fixture(scope="module")
def on_one_thread():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RCOMPAT_NUM_THREADS", "1")
        return analyse()


@pytest.mark.parametrize("count", ["2", "8"])
def test_the_bits_do_not_depend_on_the_thread_count(count, on_one_thread, monkeypatch):
    monkeypatch.setenv("RCOMPAT_NUM_THREADS", count)
    assert analyse() == on_one_thread


def test_calls_from_several_threads_at_once(on_one_thread):
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(analyse, [1] * 4)) == {on_one_thread}


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_workers_after_the_parent_has_used_threads(start, on_one_thread, monkeypatch):
    if start not in multiprocessing.get_all_start_methods():
        pytest.skip(f"this system cannot {start}")
    monkeypatch.setenv("RCOMPAT_NUM_THREADS", "2")
    analyse()
    with ProcessPoolExecutor(1, multiprocessing.get_context(start)) as pool:
        assert pool.submit(analyse).result(timeout=300) == on_one_thread


@pytest.mark.parametrize(
    ("own", "openmp", "expected"), [("", "", 6), ("", "2,1", 2), ("", "64", 6), ("9", "1", 9)]
)
def test_thread_count(own, openmp, expected, monkeypatch):
    monkeypatch.setattr(threads, "_processors", lambda process_id: 6)
    monkeypatch.setenv("RCOMPAT_NUM_THREADS", own)
    monkeypatch.setenv("OMP_NUM_THREADS", openmp)
    assert threads.thread_count() == expected


def test_a_bad_thread_count_is_named(monkeypatch):
    monkeypatch.setenv("RCOMPAT_NUM_THREADS", "0")
    with pytest.raises(ValueError, match="RCOMPAT_NUM_THREADS must be a positive integer"):
        threads.thread_count()


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_ends_calls_that_would_take_minutes():
    script = """
        import signal, threading, time, warnings, numpy as np, rcompat as r
        signal.signal(signal.SIGINT, signal.default_int_handler)
        warnings.simplefilter("ignore")
        x = np.random.default_rng(1).random((200_000, 20))
        for call in (
            lambda n: r.dist(x.reshape(4000, -1)[:n], "minkowski", p=3),
            lambda n: r.kmeans(x[:n], n // 200 + 2, nstart=100, iter_max=100),
            lambda n: r.pam(x[: min(n, 3000)], 20, nstart=n // 10),
            lambda n: r.clara(x[:n], 10, samples=n),
        ):
            call(50)
            try:
                print("started", flush=True)
                call(len(x))
            except KeyboardInterrupt:
                # A thread that was just starting or finishing ends by itself.
                for _ in range(100):
                    time.sleep(0.05 * (threading.active_count() > 1))
                print("interrupted", threading.active_count(), flush=True)
    """
    with subprocess.Popen(python_command(script), stdout=subprocess.PIPE, text=True) as child:
        deadline = threading.Timer(240, child.kill)
        deadline.start()
        heard = []
        for line in child.stdout:
            heard.append(line.strip())
            if heard[-1] == "started":
                threading.Timer(0.4, os.kill, (child.pid, signal.SIGINT)).start()
        deadline.cancel()
    assert heard == ["started", "interrupted 1"] * 4


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "delay", "is_shown"),
    [(Terminal, 0, True), (Terminal, 60, False), (io.StringIO, 0, False)],
)
def test_a_bar_shows_only_for_long_work_on_a_terminal(stream, delay, is_shown, monkeypatch):
    monkeypatch.setattr(progress, "DELAY_SECONDS", delay)
    monkeypatch.setattr(sys, "stderr", stream())
    r.kmeans(inputs.RATINGS, 2, nstart=3)
    assert ("kmeans" in sys.stderr.getvalue()) == is_shown
    assert is_shown or sys.stderr.getvalue() == ""


def test_paced_work_covers_its_range_in_strides_that_shrink_when_slow(monkeypatch):
    monkeypatch.setattr(threads, "_PIECE_SECONDS", -1)
    calls = []
    threads.paced(lambda start, stop: calls.append(range(start, stop)))(5, 105)
    assert [item for call in calls for item in call] == list(range(5, 105))
    assert len(calls[-2]) < len(calls[0])
