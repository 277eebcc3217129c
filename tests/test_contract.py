"""What every result class promises. The examples are those in the docstrings of its own file."""

import contextlib
import copy
import doctest
import pickle
import re
import subprocess
import sys
import warnings
from functools import cache
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
import pytest

import rcompat as r
from rcompat._files.encode import encode
from rcompat._objects.clusters import held_labels
from rcompat._objects.from_r import every_class
from rcompat._objects.result import Result
from rcompat._objects.to_r import to_r_object
from rcompat.factoextra import fviz_cluster
from rcompat.textbook import compare_partitions
from scripts.docs_results import descriptions, page_name, result_pages

CLASSES = [kind for kind in every_class() if issubclass(kind, Result)]
every_result = pytest.mark.parametrize("kind", CLASSES, ids=lambda kind: kind.__name__)
every_clustering = pytest.mark.parametrize(
    "kind", [kind for kind in CLASSES if kind.labels_field], ids=lambda kind: kind.__name__
)
pages = cache(result_pages)
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@cache
def made_by(docstring):
    """The last result of each class that an example makes, on the way or as a summary."""
    made, finish, names = [], Result.__post_init__, {}
    with (
        mock.patch.object(Result, "__post_init__", lambda x: (finish(x), made.append(x))),
        warnings.catch_warnings(action="ignore"),
    ):
        for line in doctest.DocTestParser().get_examples(docstring or ""):
            if not line.exc_msg and not line.options.get(doctest.SKIP):
                exec(line.source, names)
        for result in made.copy():
            with contextlib.suppress(r.RError):
                r.summary(result)
    return {type(result): result for result in made}


def docstrings(kind):
    """The class's own, then the others of its file, then those of its package's exports."""
    module = sys.modules[kind.__module__]
    yield kind.__doc__
    for value in list(vars(module).values()):
        if getattr(value, "__module__", None) == module.__name__:
            yield value.__doc__
    for other in CLASSES:
        if other.__module__.split(".")[1] == module.__name__.split(".")[1]:
            yield other.__doc__


@cache
def _example(kind):
    for docstring in docstrings(kind):
        result = made_by(docstring).get(kind)
        if result is not None and (not kind.labels_field or held_labels(result) is not None):
            return result
    if not kind.__subclasses__():
        pytest.fail(f"no example in a docstring of {kind.__module__} makes a {kind.__name__}")
    return None


def example(kind):
    if (result := _example(kind)) is None:
        pytest.skip("only a base of other classes")
    return copy.deepcopy(result)


def rows_for(fit):
    labels = held_labels(fit)
    rows = np.random.default_rng(1).integers(0, 100, (len(labels), 2))
    return pd.DataFrame(rows, getattr(labels, "index", None))


@every_result
def test_components_go_by_r_names(kind):
    fit = example(kind)
    for name, value in fit.items():
        assert name in fit
        assert fit[name] is value
        fit[name] = value
    if not hasattr(fit, "__array__"):
        assert to_r_object(fit).attributes["names"] == fit.keys()
    assert to_r_object(fit).r_class == kind.r_class
    assert repr(fit) == repr(example(kind))
    with pytest.raises(AttributeError, match="no component 'clutser'"):
        fit.clutser = 1
    with pytest.raises(KeyError, match="no component 'clutser'"):
        fit["clutser"] = 1


@every_result
def test_pickle(kind):
    fit = example(kind)
    back = pickle.loads(pickle.dumps(fit))
    assert type(back) is kind
    assert repr(back) == repr(fit)


@every_result
def test_rds(kind, tmp_path):
    fit = example(kind)
    r.write_rds(fit, tmp_path / "fit.rds")
    back = r.read_rds(tmp_path / "fit.rds")
    assert list(back.keys()) == fit.keys()
    if isinstance(back, dict):  # R's plain list, with too little in it to tell its class by
        assert not kind.r_class
        assert not kind.labels_field
        assert len(fit) < 3
        return
    assert isinstance(fit, type(back))
    if not any(callable(fit[name]) for name in fit):  # a file cannot hold a Python function
        assert encode(back) == encode(fit)
        assert repr(back) == repr(fit)


@every_clustering
def test_functions_of_labels_take_it(kind):
    fit = example(kind)
    labels, x = np.asarray(held_labels(fit)), rows_for(fit)
    assert compare_partitions(fit, labels).rand == 1
    if kind.labels_field != "clustering":  # a partition's own widths come first, as in R
        d = r.dist(x)
        np.testing.assert_array_equal(r.silhouette(fit, d), r.silhouette(labels, d))
    else:
        assert r.silhouette(fit, r.dist(x)).shape[1] == 3
    gaps = [
        r.clusGap(x, lambda x, k, given=given: given, 2, B=2, verbose=False, rng=r.Rng(1)).Tab
        for given in (fit, {"cluster": labels})
    ]
    pd.testing.assert_frame_equal(*gaps)
    assert r.verify(fit, fit).ok


@every_clustering
def test_fviz_cluster_takes_it(kind):
    from matplotlib.figure import Figure

    fit = example(kind)
    ax = fviz_cluster(fit, rows_for(fit), geom="point", ellipse=False, ax=Figure().subplots())
    assert ax.has_data()


@every_result
def test_a_component_of_the_wrong_shape_is_refused(kind):
    for name, axes in kind.shapes.items():
        fit = example(kind)
        if getattr(fit, name) is not None:
            setattr(fit, name, np.ones((2,) * (len(axes) + 1)))
            with pytest.raises(r.RError, match="invalid"):
                repr(fit)


def damaged_forms(value):
    yield None
    if isinstance(value, pd.DataFrame):
        yield from (value.iloc[:, 1:], value.iloc[:, :-1])
    if isinstance(value, pd.DataFrame | pd.Series | pd.Index | np.ndarray) and value.ndim:
        yield value[:-1]


@every_result
def test_a_component_that_is_emptied_or_cut_gives_no_error_but_ours(kind):
    whole = example(kind)
    for name in kind._names():
        for value in damaged_forms(getattr(whole, name)):
            fit = copy.copy(whole)
            with contextlib.suppress(r.RError):
                setattr(fit, name, value)
                repr(fit)


@every_result
def test_the_reference_explains_every_field(kind):
    assert kind._names().keys() <= descriptions(kind).keys()
    assert not kind._names() or f"# {kind.__name__}\n" in pages()[page_name(kind)]


def test_the_exports_lead_to_every_class():
    """Otherwise whether a file comes back as its class would depend on what else was imported."""
    sources = Path(r.__file__).parent.rglob("*.py")
    declared = re.compile(r"^class (\w+)\((?:Array)?Result\)", re.MULTILINE)
    names = {name for file in sources for name in declared.findall(file.read_text("utf-8"))}
    code = "from rcompat._objects.from_r import *; print(*(k.__name__ for k in every_class()))"
    found = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True, text=True)
    assert names <= set(found.stdout.split())
