"""The data sets of R's examples and of the textbook chapters."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
