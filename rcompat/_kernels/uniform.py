"""R's uniform stream, the Mersenne Twister of Matsumoto and Nishimura (1998).

NumPy has the same generator, but kernels that call into it cannot be cached.

A `state` is R's `.Random.seed` with unsigned words: the kind code, the position, then 624 words.
"""

import math

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel

KIND, POSITION, FIRST_WORD = 0, 1, 2
WORDS = 624
REJECTION_KIND, ROUNDING_KIND = 10403, 403

_SMALLEST_UNIFORM = 1.1641532185403984e-10


@kernel
def _twist(words: Ints) -> None:
    for i in range(WORDS):
        joined = (words[i] & 0x80000000) | (words[(i + 1) % WORDS] & 0x7FFFFFFF)
        words[i] = words[(i + 397) % WORDS] ^ (joined >> 1) ^ (0x9908B0DF * (joined & 1))


@inline
def next_uniform(state: Ints) -> float:
    """The next number of the stream, strictly between 0 and 1."""
    position = state[POSITION]
    if position >= WORDS:
        _twist(state[FIRST_WORD:])
        position = 0
    word = state[FIRST_WORD + position]
    state[POSITION] = position + 1
    word ^= word >> 11
    word ^= (word << 7) & 0x9D2C5680
    word ^= (word << 15) & 0xEFC60000
    word ^= word >> 18
    return word * 2.0**-32 if word else _SMALLEST_UNIFORM


@kernel
def next_index(state: Ints, count: int) -> int:
    """An index in 0..count-1, drawn by the stream's kind of sampler."""
    if state[KIND] == ROUNDING_KIND:
        uniform = next_uniform(state)
        if count > 2**31 - 1:
            uniform = (np.floor(2.0**25 * uniform) + next_uniform(state)) / 2.0**25
        return int(count * uniform)
    bits = math.ceil(math.log2(count))
    while True:
        index = 0
        for _ in range(bits // 16 + 1):
            index = (index << 16) | int(next_uniform(state) * 65536)
        index &= (1 << bits) - 1
        if index < count:
            return index


@kernel
def fill_uniform(state: Ints, out: Floats) -> None:
    """Fill a vector with the next numbers of the stream."""
    for i in range(len(out)):
        out[i] = next_uniform(state)
