"""R's package energy: clustering by minimum energy distance."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
