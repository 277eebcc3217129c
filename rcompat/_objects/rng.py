"""The random stream: seeding it and choosing its kind."""

import re
import secrets
from copy import copy
from typing import Any, NamedTuple

import numpy as np

from rcompat._core.changes import Change
from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_integer, match_option
from rcompat._kernels.arrays import Ints
from rcompat._kernels.uniform import (
    FIRST_WORD,
    KIND,
    POSITION,
    REJECTION_KIND,
    ROUNDING_KIND,
    WORDS,
    next_uniform,
)
from rcompat._objects.tables import integer_vector

# The first of each is R's default, and the only one implemented.
_GENERATORS = (
    "Mersenne-Twister", "Wichmann-Hill", "Marsaglia-Multicarry", "Super-Duper", "Knuth-TAOCP",
    "Knuth-TAOCP-2002", "L'Ecuyer-CMRG", "user-supplied",
)  # fmt: skip
_NORMAL_GENERATORS = (
    "Inversion", "Buggy Kinderman-Ramage", "Ahrens-Dieter", "Box-Muller", "Kinderman-Ramage",
    "user-supplied",
)  # fmt: skip
_SAMPLERS = {"Rejection": REJECTION_KIND, "Rounding": ROUNDING_KIND, "default": REJECTION_KIND}
_DISCARDED_SEEDS = 51


class Shadow(NamedTuple):
    """Where a stream would stand under current R, after a call that treats it otherwise there."""

    change: Change
    stream: "Rng"


class Rng:
    """A private random stream that starts where R's does after `set.seed(seed)`.

    Pass it as `rng=` to any function that draws. Give each thread its own.

    Args:
        seed: A whole number, or None to seed from the system.
        sample_kind: "Rejection", or "Rounding" for the sampler of R before 3.6.

    >>> import rcompat as r
    >>> r.sample(5, rng=r.Rng(42))
    array([1, 5, 4, 3, 2])
    """

    #: Whether a seed or a state was given, without which there is no answer of R's to differ from.
    _is_seeded = True
    _shadow: Shadow | None = None

    def __init__(self, seed: Any = None, *, sample_kind: str = "Rejection") -> None:
        self._state = np.empty(FIRST_WORD + WORDS, np.int64)
        self._choose_sampler(sample_kind)
        self._seed(seed)

    @property
    def sample_kind(self) -> str:
        """The sampler in use: "Rejection" or "Rounding"."""
        return "Rounding" if self._state[KIND] == ROUNDING_KIND else "Rejection"

    @property
    def random_seed(self) -> Ints:
        """The whole state as R's `.Random.seed` holds it. Assign to it to resume R's stream."""
        return self._state.astype(np.int32).astype(np.int64)

    @random_seed.setter
    def random_seed(self, value: Any) -> None:
        state = integer_vector(value, "random_seed") & 0xFFFFFFFF
        if len(state) != len(self._state) or state[KIND] not in _SAMPLERS.values():
            raise RError("'.Random.seed' is not a state of the Mersenne-Twister with Inversion")
        if state[POSITION] > WORDS or not state[FIRST_WORD:].any():
            raise RError("'.Random.seed' is damaged", "its position or its words are impossible")
        self._state[:], self._is_seeded, self._shadow = state, True, None

    def __repr__(self) -> str:
        return f"<Rng: Mersenne-Twister, Inversion, {self.sample_kind}>"

    def __copy__(self) -> "Rng":
        twin = Rng(0)
        twin.random_seed = self.random_seed
        twin._is_seeded = self._is_seeded
        return twin

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_shadow": None}

    def _is_at(self, other: "Rng") -> bool:
        return np.array_equal(self._state, other._state)

    def _under_current_r(self) -> "Rng":
        return copy(self._shadow.stream if self._shadow else self)

    def _report_drift(self) -> None:
        """Before a draw: say if current R would draw other numbers."""
        shadow, self._shadow = self._shadow, None
        if shadow and shadow.stream._is_seeded and not self._is_at(shadow.stream):
            shadow.change.report_drift()

    def _seed(self, seed: Any) -> None:
        if seed is None:
            self._start_from(secrets.randbits(32))
        else:
            self._start_from(as_integer(seed, "seed", "supplied seed is not a valid integer"))
        self._is_seeded, self._shadow = seed is not None, None

    def _start_from(self, word: int) -> None:
        words = [word := (69069 * word + 1) & 0xFFFFFFFF for _ in range(_DISCARDED_SEEDS + WORDS)]
        self._state[POSITION:] = [WORDS, *words[_DISCARDED_SEEDS:]]

    def _choose_sampler(self, sample_kind: str) -> None:
        message = f"'{sample_kind}' is not a valid choice"
        self._state[KIND] = _SAMPLERS[match_option(sample_kind, _SAMPLERS, "sample_kind", message)]


_shared = Rng()


def stream(rng: Rng | None) -> Rng:
    """The stream that a function's `rng=` argument stands for."""
    if rng is None:
        return _shared
    if not isinstance(rng, Rng):
        raise TypeError(f"rng must be an rcompat.Rng, such as Rng(123), not {type(rng).__name__}")
    return rng


def stream_state(rng: Rng | None) -> Ints:
    """The array that kernels draw from; see `_kernels.uniform`."""
    own = stream(rng)
    if own._shadow:
        own._report_drift()
    return own._state


def set_seed(
    seed: Any,
    kind: str | None = None,
    normal_kind: str | None = None,
    sample_kind: str | None = None,
) -> None:
    """Seed the shared random stream. R: `set.seed(seed, kind, normal.kind, sample.kind)`.

    Args:
        seed: A whole number, or None for a seed that cannot be foreseen.
        kind, normal_kind, sample_kind: The generators to use from now on, as in `RNGkind`.

    >>> import rcompat as r
    >>> r.set_seed(1)
    >>> r.runif(2).round(7)
    array([0.2655087, 0.3721239])
    """
    _choose_kinds(kind, normal_kind, sample_kind)
    _shared._seed(seed)


def RNGkind(
    kind: str | None = None, normal_kind: str | None = None, sample_kind: str | None = None
) -> list[str]:
    """Choose the generators, and return those in use before. R: `RNGkind(...)`.

    `sample_kind="Rounding"` selects the sampler of R before 3.6. Uniform and normal generators
    other than R's defaults raise `NotImplementedError`.

    Args:
        kind: The uniform generator: "Mersenne-Twister" or "default". None leaves it as it is.
        normal_kind: The normal generator: "Inversion" or "default". None leaves it as it is.
        sample_kind: The sampler: "Rejection", "Rounding" or "default". None leaves it as it is.

    Returns:
        The names of the uniform generator, the normal generator and the sampler that were in use
        before the call.

    >>> import rcompat as r
    >>> r.RNGkind()
    ['Mersenne-Twister', 'Inversion', 'Rejection']
    """
    before = [_GENERATORS[0], _NORMAL_GENERATORS[0], _shared.sample_kind]
    _choose_kinds(kind, normal_kind, sample_kind)
    if kind is not None:
        # Naming a generator, even the current one, makes R seed it from the old stream.
        _shared._start_from(int(next_uniform(_shared._state) * (2**32 - 1)))
    return before


def RNGversion(vstr: str) -> list[str]:
    """Use the generators of an earlier R, from 1.7.0 on. R: `RNGversion(vstr)`.

    Args:
        vstr: The version of R, such as "3.5.0".

    Returns:
        The three kinds that were in use before the call, as from `RNGkind`.

    >>> import rcompat as r
    >>> r.RNGversion("4.2.2")
    ['Mersenne-Twister', 'Inversion', 'Rejection']
    """
    parts = re.fullmatch(r"(\d+)\.(\d+)([.-]\d+)*", str(vstr))
    if parts is None:
        raise RError("malformed version string", f"{vstr!r} is not like '3.5.0'")
    version = int(parts[1]), int(parts[2])
    if version < (1, 7):
        raise NotImplementedError(
            f"the generators of R {vstr} are not implemented; 1.7.0 is oldest"
        )
    return RNGkind("Mersenne-Twister", "Inversion", "Rounding" if version < (3, 6) else "Rejection")


def _choose_kinds(kind: str | None, normal_kind: str | None, sample_kind: str | None) -> None:
    _require_default(kind, _GENERATORS, "kind", "is not a valid abbreviation of an RNG")
    _require_default(normal_kind, _NORMAL_GENERATORS, "normal_kind", "is not a valid choice")
    if sample_kind is not None:
        _shared._choose_sampler(sample_kind)
        if _shared.sample_kind == "Rounding":
            warn("non-uniform 'Rounding' sampler used")


def _require_default(value: str | None, choices: tuple[str, ...], argument: str, flaw: str) -> None:
    if value is not None:
        chosen = match_option(value, (*choices, "default"), argument, f"'{value}' {flaw}")
        if chosen not in (choices[0], "default"):
            raise NotImplementedError(
                f"{argument}={chosen!r} is not implemented; use {choices[0]!r}"
            )
