"""The sums by which `kmed::fastkmed` (Park and Jun) ranks objects. Their last bit decides ties."""

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.extended import add, narrow, widen
from rcompat._kernels.jit import kernel


@kernel
def fill_scores(
    square: Floats, members: Ints, divisor: float, out: Floats, start: int, stop: int
) -> None:
    """For members start..stop-1, the 80-bit sum of distance / divisor to all the members."""
    for place in range(start, stop):
        row, total = square[members[place]], widen(0.0)
        for member in members:
            total = add(total, widen(row[member] / divisor))
        out[place] = narrow(total)
