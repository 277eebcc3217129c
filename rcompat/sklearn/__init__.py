"""R's methods as scikit-learn estimators. Labels start at 0, and `random_state` is R's seed."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
