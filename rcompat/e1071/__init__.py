"""R's package e1071: fuzzy c-means."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
