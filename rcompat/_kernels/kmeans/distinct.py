"""R's `unique` on the rows of a finite matrix. NumPy's sorts the rows, which is far slower."""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import kernel


@kernel
def distinct_rows(x: Floats) -> Ints:
    """The place of each row that equals no earlier one; 0 equals -0."""
    n, p = x.shape
    bits = x.view(np.uint64)
    table, found, count = np.full(2 * n + 1, -1), np.empty(n, np.int64), 0
    for i in range(n):
        code = np.uint64(0)
        for column in range(p):
            code ^= bits[i, column] if x[i, column] != 0 else np.uint64(0)
            code = (code ^ (code >> np.uint64(32))) * np.uint64(0x9E3779B97F4A7C15) + np.uint64(1)
        slot = np.int64((code >> np.uint64(16)) % np.uint64(len(table)))
        while table[slot] >= 0:
            column = 0
            while column < p and x[i, column] == x[table[slot], column]:
                column += 1
            if column == p:
                break
            slot = (slot + 1) % len(table)
        if table[slot] < 0:
            table[slot] = found[count] = i
            count += 1
    return found[:count]
