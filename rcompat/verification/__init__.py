"""Show that two results agree, or say why they do not."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
