"""What this computer has to offer."""

import math
import os
from contextlib import suppress
from pathlib import Path

_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def memory() -> float:
    """The bytes of memory that all processes have together."""
    try:
        limits = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
    except (AttributeError, ValueError, OSError):  # as on Windows; elsewhere psutil is not worth its import
        import psutil

        limits = [psutil.virtual_memory().total]
    with suppress(ValueError, OSError):
        limits.append(int(_CONTAINER_LIMIT.read_text(encoding="ascii")))
    return min(limits)


def address_space() -> float:
    """Bytes that one process may reserve, as `ulimit -v` sets them."""
    with suppress(ImportError):
        import resource

        if (limit := resource.getrlimit(resource.RLIMIT_AS)[0]) != resource.RLIM_INFINITY:
            return limit
    return math.inf


def in_gigabytes(size: float) -> str:
    return f"{size / 1e9:,.1f} GB"
