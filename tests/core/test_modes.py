"""Where Python and Numba part, an interpreted kernel follows Numba."""

import itertools
import math
import warnings

import numpy as np
import pytest

from rcompat._kernels import jit
from rcompat._kernels.jit import inline, interpreter, running

AWKWARD = [0.0, -0.0, 1.0, -1.0, 0.5, -2.5, 3.0, 1e-320, 1e308, -1e308, np.inf, -np.inf, np.nan]
ORDINARY = np.random.default_rng(1).uniform(0, 9, 6000).tolist()
WHOLE = [0, 1, -1, 2, -3, 7, 40]


@inline
def division(a, b):
    quotient, remainder = a, a
    quotient /= b
    remainder %= b
    return a / b, a // b, a % b, 1 / b, quotient, remainder


@inline
def powers(a, b):
    return a**b, a**2, a**3, pow(a, b)


@inline
def whole_powers(a, b):
    return (a**b,)


@inline
def root_as_a_power(a):
    return a**0.5


@inline
def power_of_two(a):
    return math.pow(2, a)


@inline
def raised_in_place(a, b):
    a **= b
    return a


@inline
def pairwise_sum(x):
    return x.sum()


@inline
def functions(a, b):
    return (
        math.sqrt(a), math.log(a), math.exp(a), math.log1p(a), math.acos(a), math.tanh(a),
        math.sin(a), math.pow(a, b), math.hypot(a, b), math.atan2(a, b), math.log10(a),
        np.sqrt(a), np.log(a), np.exp(a), np.tanh(a), np.power(a, b), np.floor(a), np.rint(a),
    )  # fmt: skip


@inline
def extremes(a, b):
    # Adding zero hides which of two zeros was chosen, which Numba leaves to the processor.
    return min(a, b) + 0.0, max(a, b) + 0.0, min(a, b, 1.0) + 0.0, abs(a)


@inline
def truths(a, b):
    less, more, count = a < b, a > 0, 0
    count += less & more
    return (a < b) + (a > 0), (a < b) - (a > 0), int(less) + more, count


@inline
def wrapping(a, b):
    word = np.uint64(a) * np.uint64(0x9E3779B97F4A7C15) - np.uint64(b)
    return word, word >> np.uint64(7), np.int64(a) * np.int64(2**62) + b


@inline
def on_arrays(x):
    return np.exp(x), np.log(x), x**x, x**3, x / 0.0


@inline
def count_up(counts, stop):
    for step in range(stop):
        counts[step % len(counts)] += 1


def bits(answer):
    """Every NaN reads alike, since none of its bits reaches a result."""
    return [repr(np.asarray(part).tolist()) for part in answer]


def assert_same(kernel, calls):
    answers = {}
    for mode in ("interpreted", "compiled"):
        with running(mode), warnings.catch_warnings(action="error"):
            answers[mode] = [(call, bits(kernel(*call))) for call in calls]
    assert [pair for pair in zip(*answers.values(), strict=True) if pair[0] != pair[1]] == []


@pytest.mark.parametrize("kind", [float, np.float64])
@pytest.mark.parametrize("kernel", [division, powers, functions, extremes, truths])
def test_doubles(kernel, kind):
    pairs = [*itertools.product(AWKWARD, AWKWARD), *itertools.pairwise(ORDINARY[:2000])]
    assert_same(kernel, [(kind(a), kind(b)) for a, b in pairs])


@pytest.mark.parametrize("kind", [int, np.int64])
@pytest.mark.parametrize("kernel", [division, truths])
def test_integers(kernel, kind):
    assert_same(kernel, [(kind(a), kind(b)) for a, b in itertools.product(WHOLE, WHOLE)])


def test_whole_exponents():
    assert_same(whole_powers, list(itertools.product(AWKWARD, [0, 1, 2, 7, 400])))
    assert_same(whole_powers, list(itertools.product(ORDINARY[:50], WHOLE)))


def test_words_wrap_around():
    assert_same(wrapping, list(itertools.product([0, 1, 7, 2**40], repeat=2)))


def test_arrays_go_to_the_c_library():
    assert_same(on_arrays, [(np.array(AWKWARD + ORDINARY),)])


def test_a_call_that_overruns_is_undone_before_it_is_compiled(monkeypatch):
    monkeypatch.setattr(jit.Kernel, "_allowance", lambda self: 0.002)
    counts = np.zeros(4, np.int64)
    with running("auto"):
        count_up(counts, 4)
        assert not count_up.is_compiled
        count_up(counts, 4_000_000)
    assert count_up.is_compiled
    assert counts.tolist() == [1_000_001] * 4


@pytest.mark.parametrize("kernel", [root_as_a_power, power_of_two, raised_in_place, pairwise_sum])
def test_what_python_cannot_match_is_left_to_the_compiler(kernel):
    assert not interpreter.can_run(kernel)


def test_every_kernel_can_be_interpreted():
    compiled_only = {kernel.name for kernel in jit.all_kernels() if not interpreter.can_run(kernel)}
    assert compiled_only == {"mixtures.common_axes.improve_axes", "mixtures.common_axes._majorise"}


def test_an_unknown_mode_is_refused(monkeypatch):
    monkeypatch.setenv("RCOMPAT_KERNELS", "fast")
    with pytest.raises(ValueError, match="RCOMPAT_KERNELS must be auto, compiled or interpreted"):
        inline(bits)([])
