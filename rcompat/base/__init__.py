"""R's base package: random numbers, matrices, sums, printing and the generics."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
