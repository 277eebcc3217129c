"""R's gplots package: `heatmap.2` and its palettes."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
