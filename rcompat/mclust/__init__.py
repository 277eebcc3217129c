"""R's mclust package: Gaussian mixtures, fitted by EM and chosen by BIC."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
