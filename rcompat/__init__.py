"""R's answers for cluster analysis, in Python, without R.

>>> import rcompat as r
>>> tree = r.hclust(r.dist(r.data("USArrests")), method="average")
>>> int(r.cutree(tree, k=4)["Texas"])
2
"""

import builtins as _builtins
from importlib import import_module as _import_module
from importlib.util import find_spec as _find_spec
from typing import TYPE_CHECKING, Any

from rcompat._core.exports import missing as _missing
from rcompat._core.exports import starred as _starred

__version__ = "0.1.0"

# What R attaches at start-up, so to speak. Other packages are imported by name, like library().
_ATTACHED = ("base", "stats", "cluster", "clvalid", "datasets", "io", "verification")

if TYPE_CHECKING:
    from rcompat import base as base
    from rcompat import class_ as class_
    from rcompat import cluster as cluster
    from rcompat import clv as clv
    from rcompat import clvalid as clvalid
    from rcompat import datasets as datasets
    from rcompat import dbscan as dbscan
    from rcompat import dendextend as dendextend
    from rcompat import e1071 as e1071
    from rcompat import energy as energy
    from rcompat import factoextra as factoextra
    from rcompat import flexclust as flexclust
    from rcompat import fpc as fpc
    from rcompat import gplots as gplots
    from rcompat import io as io
    from rcompat import kernlab as kernlab
    from rcompat import kmed as kmed
    from rcompat import mass as mass
    from rcompat import mclust as mclust
    from rcompat import mvtnorm as mvtnorm
    from rcompat import nbclust as nbclust
    from rcompat import pheatmap as pheatmap
    from rcompat import proxy as proxy
    from rcompat import sklearn as sklearn
    from rcompat import stats as stats
    from rcompat import textbook as textbook
    from rcompat import vegan as vegan
    from rcompat import verification as verification
    from rcompat.base import *  # noqa: F403
    from rcompat.cluster import *  # noqa: F403
    from rcompat.clvalid import *  # noqa: F403
    from rcompat.datasets import *  # noqa: F403
    from rcompat.io import *  # noqa: F403
    from rcompat.stats import *  # noqa: F403
    from rcompat.verification import *  # noqa: F403


def _homes() -> dict[_builtins.str, Any]:
    """Each top-level name with its package. Packages load a function only when it is used."""
    packages = [_import_module(f"{__name__}.{name}") for name in _ATTACHED]
    return {name: package for package in packages for name in dir(package)}


def _find(name: _builtins.str) -> Any:
    homes = _homes()
    if name == "__all__":
        return _starred(homes)
    if name in homes:
        return globals().setdefault(name, getattr(homes[name], name))
    if name.isidentifier() and not name.startswith("_") and _find_spec(f"{__name__}.{name}"):
        return _import_module(f"{__name__}.{name}")
    raise _missing(__name__, name)


if not TYPE_CHECKING:  # which would take any misspelt name for one of ours
    __getattr__ = _find


def __dir__() -> list[_builtins.str]:
    return sorted(_homes())
