"""R's clValid package: measures of a clustering, and the comparison of methods by them."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
