"""The 80-bit floats in which R accumulates some sums, for use inside kernels.

A value is opaque: make one with `widen`, combine with `add`, `subtract`, `multiply`, `divide` and
`square_root`, and round it to a double with `narrow`. Both implementations give the same bits.
"""

import sys
from typing import TYPE_CHECKING

import numpy as np

from rcompat._kernels.jit.source import FORCE_PORTABLE

#: Windows has the registers too, but sets them to round to 53 bits.
HAS_X87 = np.finfo(np.longdouble).nmant == 63 and sys.platform != "win32"

if TYPE_CHECKING or (HAS_X87 and not FORCE_PORTABLE):
    from rcompat._kernels.extended import x87 as _arithmetic
else:
    from rcompat._kernels.extended import portable as _arithmetic

widen = _arithmetic.widen
narrow = _arithmetic.narrow
add = _arithmetic.add
subtract = _arithmetic.subtract
multiply = _arithmetic.multiply
divide = _arithmetic.divide
square_root = _arithmetic.square_root
