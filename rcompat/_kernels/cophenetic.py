"""The height at which each pair of leaves first meets: R's `cophenetic`."""

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import row_offset
from rcompat._kernels.jit import kernel


@kernel
def fill_cophenetic(
    leaves: Ints, merge_steps: Ints, heights: Floats, out: Floats, start: int, stop: int
) -> None:
    """Fill the rows of the leaves at places start..stop-1.

    `merge_steps[a]` is the step that joined the leaves at places a and a + 1, so two leaves meet at
    the latest step between them.
    """
    n = len(leaves)
    for place in range(start, stop):
        leaf = leaves[place]
        offset = row_offset(n, leaf)
        for direction, end in ((1, n), (-1, -1)):
            step = 0
            for other in range(place + direction, end, direction):
                step = max(step, merge_steps[min(other, other - direction)])
                if leaves[other] > leaf:
                    out[offset + leaves[other]] = heights[step]
