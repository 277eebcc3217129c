"""What this process may use of the machine: processors and memory, container limits included."""

import math
import os
import sys
from collections.abc import Iterator
from pathlib import Path

_CGROUP_ROOT = Path("/sys/fs/cgroup")
_IS_MACOS = sys.platform == "darwin"
_OWN_CGROUPS = Path("/proc/self/cgroup")
# Limit, usage, and the prefix of the entries in memory.stat.
_MEMORY_FILES = (
    ("memory.max", "memory.current", ""),
    ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_"),
)
# Usage counts these caches, but the kernel gives them back before it kills anything.
_RECLAIMABLE = ("inactive_file", "active_file", "slab_reclaimable")


def usable_processors() -> int:
    """The processors that affinity and a container's quota leave to this process."""
    if hasattr(os, "sched_getaffinity"):
        counts = [len(os.sched_getaffinity(0))]
    else:
        counts = [os.cpu_count() or 1]
    for folder in _cgroup_folders("cpu"):
        quota = _words(folder / "cpu.max") or (
            _words(folder / "cpu.cfs_quota_us") + _words(folder / "cpu.cfs_period_us")
        )
        if len(quota) == 2 and quota[0].isdigit():
            counts.append(math.ceil(int(quota[0]) / int(quota[1])))
    return max(1, min(counts))


def available_memory() -> int:
    """The bytes that can still be allocated without exhausting the machine or a limit."""
    import psutil

    system = psutil.virtual_memory()
    # macOS compresses and pages out whatever is not wired, though psutil counts much of it as used.
    free = system.total - system.wired if _IS_MACOS else system.available
    room = [free, *_container_room()]
    if sys.platform == "linux":
        import resource

        used = psutil.Process().memory_info()
        for kind, taken in ((resource.RLIMIT_AS, used.vms), (resource.RLIMIT_DATA, used.data)):
            cap, _ = resource.getrlimit(kind)
            if cap != resource.RLIM_INFINITY:
                room.append(cap - taken)
    return max(0, min(room))


def _container_room() -> Iterator[int]:
    for folder in _cgroup_folders("memory"):
        for limit_file, usage_file, prefix in _MEMORY_FILES:
            limit, usage = _words(folder / limit_file), _words(folder / usage_file)
            if limit and usage and limit[0].isdigit():
                words = _words(folder / "memory.stat")
                stat = dict(zip(words[::2], words[1::2], strict=False))
                caches = sum(int(stat.get(prefix + entry, 0)) for entry in _RECLAIMABLE)
                yield int(limit[0]) - max(0, int(usage[0]) - caches)


def _cgroup_folders(controller: str) -> Iterator[Path]:
    """This process's control groups and their ancestors, in both versions of the interface."""
    for line in _words(_OWN_CGROUPS):
        _, _, rest = line.partition(":")
        controllers, _, path = rest.partition(":")
        if not controllers or controller in controllers.split(","):
            root = _CGROUP_ROOT / controller if controllers else _CGROUP_ROOT
            group = Path(path.lstrip("/"))
            yield from (root / folder for folder in (group, *group.parents))


def _words(file: Path) -> list[str]:
    try:
        return file.read_text().split()
    except OSError:
        return []
