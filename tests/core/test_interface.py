import importlib
import inspect
import pickle
import pkgutil

import pytest

import rcompat as r
from tests.core.processes import run_python

PACKAGES = [found.name for found in pkgutil.iter_modules(r.__path__) if found.name[0] != "_"]


@pytest.fixture
def km():
    return r.kmeans(r.data("USArrests"), 2, rng=r.Rng(1))


def test_a_component_goes_by_either_name(km):
    assert km["tot.withinss"] == km["tot_withinss"] == km.tot_withinss
    with pytest.raises(KeyError, match="only"):
        km["centres"]


def test_results_pickle(km):
    assert pickle.loads(pickle.dumps(km)).centers.equals(km.centers)


def test_a_star_import_hides_no_builtin():
    assert {"hclust", "pam", "dunn", "data"} <= set(r.__all__)
    assert not {"print", "str", "sum", "round", "format"} & set(r.__all__)


@pytest.mark.parametrize("package", sorted(set(PACKAGES) - {"cli"}))
def test_every_public_name_has_an_example(package):
    module = importlib.import_module(f"rcompat.{package}")
    lacking = [name for name in dir(module) if ">>>" not in inspect.getdoc(getattr(module, name))]
    assert not lacking


def test_a_first_tree_loads_nothing_heavy_and_starts_no_thread():
    output = run_python("""
        import sys, threading
        threading.Thread.start = None
        import rcompat as r
        usa = r.data("USArrests")
        print(r.cutree(r.hclust(r.dist(usa)), 2).max(), len(r.kmeans(usa, 3, nstart=25).size))
        print({"matplotlib", "rpy2", "sklearn", "rdata", "pooch", "tqdm"} & set(sys.modules))
    """)
    assert output == "2 3\nset()\n"
