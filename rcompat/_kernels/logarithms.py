"""The C library's logarithms, which R uses. NumPy's differ in a last bit on some processors."""

import math

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel


@kernel
def logarithms(values: Floats, base: float) -> Floats:
    """R's `log(values, base)`."""
    result = np.empty(len(values))
    for i in range(len(values)):
        if base == 2:
            result[i] = math.log2(values[i])
        elif base == 10:
            result[i] = math.log10(values[i])
        else:
            result[i] = math.log(values[i]) / math.log(base)
    return result
