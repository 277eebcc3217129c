import os
import sys
import tracemalloc
from types import SimpleNamespace

import numpy as np
import pytest

import rcompat as r
from rcompat._core import limits, memory
from rcompat._kernels.condensed import row_offset
from tests.core.processes import run_python
from tests.harness import inputs

N = 2500
CONDENSED, SQUARE = 4 * N * N, 8 * N * N
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's resource limits")


@pytest.mark.parametrize(
    ("call", "allowed"),
    [
        pytest.param(lambda x, d, groups: r.dist(x), CONDENSED, id="dist"),
        pytest.param(lambda x, d, groups: r.hclust(d, "ward.D2"), CONDENSED, id="hclust"),
        pytest.param(lambda x, d, groups: r.agnes(d), CONDENSED, id="agnes"),
        pytest.param(lambda x, d, groups: r.diana(d), SQUARE, id="diana"),
        pytest.param(lambda x, d, groups: r.pam(d, 3), SQUARE, id="pam"),
        pytest.param(lambda x, d, groups: r.silhouette(groups, d), 0, id="silhouette"),
        pytest.param(lambda x, d, groups: r.dunn(d, groups), 0, id="dunn"),
        pytest.param(lambda x, d, groups: r.kmeans(x, 3, nstart=4), 0, id="kmeans"),
        pytest.param(lambda x, d, groups: r.clara(x, 3), 0, id="clara"),
    ],
)
def test_peak_memory(call, allowed, monkeypatch):
    monkeypatch.setenv("RCOMPAT_NUM_THREADS", "2")
    x = inputs.blobs(N, 3)
    arguments = x, r.dist(x), np.arange(N) % 3 + 1
    call(*arguments)  # compiling takes memory too
    tracemalloc.start()
    call(*arguments)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak <= allowed + CONDENSED / 10


@pytest.mark.parametrize("call", ["dist", "daisy", "agnes", "diana", "pam"])
def test_what_cannot_fit_is_refused(call, monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 16 * 10**9)
    with pytest.raises(MemoryError, match=r"400,000 .* needs [\d,.]+ GB, but 16.0 GB .*clara"):
        getattr(r, call)(np.arange(800_000.0).reshape(-1, 2), *[2] * (call == "pam"))


def test_a_setting_overrides_the_guard(monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 10**6)
    x = np.zeros(3000)
    with pytest.raises(MemoryError, match=r"needs 36 MB, but 1 MB .*RCOMPAT_MEMORY_LIMIT"):
        r.dist(x)
    for enough in ("off", "OFF", "36MB", "35 MiB", ".5g", "1TB"):
        monkeypatch.setenv("RCOMPAT_MEMORY_LIMIT", enough)
        assert r.dist(x).size == 3000
    monkeypatch.setenv("RCOMPAT_MEMORY_LIMIT", "35MB")
    with pytest.raises(MemoryError, match="needs 36 MB, but RCOMPAT_MEMORY_LIMIT allows 35 MB"):
        r.dist(x)
    for unclear in ("8", "-1GB", "lots"):
        monkeypatch.setenv("RCOMPAT_MEMORY_LIMIT", unclear)
        with pytest.raises(ValueError, match="RCOMPAT_MEMORY_LIMIT must be a size"):
            r.dist(x)


def test_on_macos_all_but_wired_memory_is_available(monkeypatch):
    system = SimpleNamespace(total=16_000, wired=3_000, available=900)
    monkeypatch.setattr("psutil.virtual_memory", lambda: system)
    monkeypatch.setattr(limits, "_IS_MACOS", True)
    assert limits.available_memory() == 13_000


@linux_only
def test_an_address_space_cap_is_heeded():
    output = run_python("""
        import resource, numpy as np, psutil, rcompat as r
        r.dist([1, 2])
        cap = psutil.Process().memory_info().vms + 10**9
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
        for n in (400_000, 20_000):
            try:
                r.dist(np.zeros(n))
            except MemoryError as error:
                print(str(error).partition(", but")[0])
    """)
    assert output == "dist on 400,000 rows needs 640.0 GB\ndist on 20,000 rows needs 1.6 GB\n"


@pytest.mark.parametrize(
    ("groups", "files"),
    [
        (
            "0::/job/step",
            {
                "job/memory.max": "1000",
                "job/memory.current": "700",
                "job/memory.stat": "inactive_file 20\nactive_file 170\nslab_reclaimable 10",
                "job/step/memory.max": "max",
                "job/step/memory.current": "700",
                "job/cpu.max": "50000 100000",
            },
        ),
        (
            "4:memory:/job\n2:cpu,cpuacct:/job",
            {
                "memory/memory.limit_in_bytes": "1000",
                "memory/memory.usage_in_bytes": "990",
                "memory/memory.stat": "total_active_file 400\ntotal_inactive_file 90",
                "cpu/cpu.cfs_quota_us": "100000",
                "cpu/cpu.cfs_period_us": "100000",
            },
        ),
    ],
)
def test_a_containers_limits_are_heeded(groups, files, tmp_path, monkeypatch):
    for name, content in (files | {"own": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    monkeypatch.setattr(limits, "_CGROUP_ROOT", tmp_path)
    monkeypatch.setattr(limits, "_OWN_CGROUPS", tmp_path / "own")
    assert (limits.available_memory(), limits.usable_processors()) == (500, 1)


@linux_only
def test_affinity_is_heeded():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    try:
        assert limits.usable_processors() == 1
    finally:
        os.sched_setaffinity(0, allowed)


def test_pairs_are_indexed_with_64_bits():
    n = 200_000
    assert row_offset(n, n - 2) + n - 1 == n * (n - 1) // 2 - 1
