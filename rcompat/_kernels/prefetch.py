"""Ask for memory ahead of a walk that the processor cannot foresee."""

from rcompat._kernels.jit.source import Instruction

#: `prefetch(vector, index)`, inside a kernel. An index out of range does no harm.
prefetch = Instruction("prefetch", lambda vector, index: None)
