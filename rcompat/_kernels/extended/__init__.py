"""The 80-bit floats in which R accumulates some sums, for use inside kernels.

A value is opaque: make one with `widen`, combine with `add`, `subtract`, `multiply`, `divide` and
`square_root`, and round it to a double with `narrow`.
"""

from rcompat._kernels.extended.x87 import (
    add,
    divide,
    multiply,
    narrow,
    square_root,
    subtract,
    widen,
)

__all__ = ["add", "divide", "multiply", "narrow", "square_root", "subtract", "widen"]
