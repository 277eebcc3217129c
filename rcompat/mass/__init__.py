"""R's MASS package: multivariate normal samples."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
