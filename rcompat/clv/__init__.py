"""R's clv package: measures that compare two partitions, or the scatter of one."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
