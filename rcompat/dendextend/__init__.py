"""R's dendextend package: colouring, turning and comparing trees."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
