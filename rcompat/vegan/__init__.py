"""R's vegan package: dissimilarities and standardisations for community tables."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
