"""80-bit arithmetic on the processor's own registers, which NumPy's `longdouble` uses too."""

import operator

import numpy as np

from rcompat._kernels.jit.source import Instruction

widen = Instruction("widen", lambda value: np.longdouble(float(value)))
narrow = Instruction("narrow", float)
add = Instruction("add", operator.add)
subtract = Instruction("subtract", operator.sub)
multiply = Instruction("multiply", operator.mul)
divide = Instruction("divide", operator.truediv)
square_root = Instruction("square_root", np.sqrt)
