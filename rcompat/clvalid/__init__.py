"""R's clValid package: internal measures of a clustering."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
