"""R's NbClust package: thirty indices that vote on the number of clusters."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
