"""How `fviz_nbclust` and `eclust` seed the random stream, which factoextra 2.0 changed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any

from rcompat._core.changes import Change
from rcompat._objects.rng import Rng, Shadow, stream

_FIXED_SEED = 123


@contextmanager
def eclust_stream(rng: Rng | None, seed: Any) -> Iterator[None]:
    """Seed the stream. factoextra 2.0 puts the caller's back afterwards, even after an error."""
    own = stream(rng)
    if Change.ECLUST_STREAM.applies:
        before = copy(own)
        own._seed(seed)
        try:
            yield
        finally:
            own._state[:], own._is_seeded = before._state, before._is_seeded
    else:
        current = own._under_current_r()
        own._seed(seed)
        yield
        own._shadow = Shadow(Change.ECLUST_STREAM, current)


@contextmanager
def nbclust_stream(rng: Rng | None, seed: Any) -> Iterator[Callable[[Callable[[Rng], bool]], None]]:
    """Seed the stream if `seed` or the reference says so, and yield the check for drift.

    The check is called after the work. Its argument says whether the work gives the same from
    another stream, and is run only if something was drawn and current R's stream was elsewhere.
    """
    own, by_reference = stream(rng), isinstance(seed, str) and seed == "auto"
    if not by_reference or Change.NBCLUST_STREAM.applies:
        if not by_reference and seed is not None:
            own._seed(seed)
        yield lambda agrees: None
        return
    current = own._under_current_r()
    own._seed(_FIXED_SEED)
    start = copy(own)

    def check(agrees: Callable[[Rng], bool]) -> None:
        may_differ = current._is_seeded and not own._is_at(start)
        if current._is_at(start):
            current._state[:] = own._state
        elif may_differ and Change.NBCLUST_STREAM.is_watched and not agrees(current):
            Change.NBCLUST_STREAM.report_drift()

    yield check
    own._shadow = Shadow(Change.NBCLUST_STREAM, current)
