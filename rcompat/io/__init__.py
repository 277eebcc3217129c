"""Files and exchange with R: tables as people save them, R's own files, and rpy2 objects."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
