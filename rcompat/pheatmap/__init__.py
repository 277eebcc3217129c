"""R's pheatmap package: clustered heat maps with annotations."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
