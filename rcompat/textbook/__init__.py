"""Methods that the textbooks teach and no R package here defines, each by its published formula."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
