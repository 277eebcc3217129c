"""Abbreviated arguments, and the errors that say where a name is."""

import inspect
import pickle
from importlib import import_module
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import rcompat as r
from rcompat._algorithms import fun_cluster
from rcompat.dbscan import kNNdist, sNNclust
from rcompat.factoextra import hcut

PACKAGES = [
    import_module(f"rcompat.{stub.parent.name}")
    for stub in sorted(Path(r.__file__).parent.glob("*/__init__.pyi"))
]
FUNCTIONS = {
    f"{package.__name__}.{name}": value
    for package in PACKAGES
    for name in dir(package)
    if inspect.isfunction(value := getattr(package, name))
}
USA = r.data("USArrests").head(12)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def abbreviations(function):
    """Each argument that can lose its last two letters and still be told from the others."""
    parameters = inspect.signature(function).parameters
    return [
        name
        for name, given in parameters.items()
        if given.kind is given.POSITIONAL_OR_KEYWORD
        and name[:-2] not in ("", "ax", "col", "cex")
        and name[:-1] not in ("ax", "col", "cex")
        and sum(other.startswith(name[:-2]) for other in parameters) == 1
    ]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_takes_abbreviations_and_stays_itself(name):
    function = FUNCTIONS[name]
    assert pickle.loads(pickle.dumps(function)) is function
    assert function.__name__ == name.rpartition(".")[2]
    assert function.__doc__
    for full in abbreviations(function):
        # Two short names for one argument stop the call, which shows that both were matched.
        with pytest.raises(TypeError, match=f'"{full}" matched by multiple actual'):
            function(**{full[:-1]: 1, full[:-2]: 1})


def test_abbreviations_reach_the_function():
    d = r.dist(USA)
    assert r.hclust(d, meth="ave").method == "average"
    assert r.matrix(range(6), nr=2).shape == (2, 3)
    assert r.summary(obj=r.pam(USA, 2)).id_med.size == 2
    assert r.fitted(r.kmeans([1, 2, 10], [1, 10]), meth="classes").tolist() == [1, 1, 2]
    assert kNNdist(USA, 2, sear="linear").equals(kNNdist(USA, 2))
    assert sNNclust(USA, 3, 1, 2, sear="linear").cluster.size == 12
    with pytest.raises(TypeError, match="matches multiple formal arguments: method, members"):
        r.hclust(d, me="ave")


def test_abbreviations_reach_a_print_method(capsys):
    r.print(r.dist([0, 1]), upp=True, dia=True)
    assert capsys.readouterr().out == "  1 2\n1 0 1\n2 1 0\n"


def texts(picture):
    picture.figure.canvas.draw()
    return [text.get_text() for text in picture.findobj(plt.Text)]


@pytest.mark.parametrize(
    ("make", "short", "full"),
    [
        (lambda: r.hclust(r.dist(USA)), {"label": False}, {"labels": False}),
        (lambda: r.silhouette(r.pam(USA, 2)), {"nmax": 3}, {"nmax_lab": 3}),
        (lambda: r.fanny(USA, 2), {"which": 2}, {"which_plots": 2}),
        (lambda: r.agnes(USA), {"label": False}, {"labels": False}),
    ],
)
def test_plot_methods_take_abbreviations(make, short, full):
    x = make()
    assert texts(r.plot(x, **short)) == texts(r.plot(x, **full)) != texts(r.plot(x))


@pytest.mark.parametrize(
    ("function", "short", "full"),
    [(r.pam, "metr", "metric"), (r.clara, "metr", "metric"), (hcut, "hc_metr", "hc_metric")],
)
def test_an_exported_function_keeps_its_shortcut(function, short, full, monkeypatch):
    monkeypatch.delattr(fun_cluster, "_cluster_component")  # which only the long way needs
    labels = [
        fun_cluster.labeller(function, USA.to_numpy(), {name: "manhattan"})(3)
        for name in (short, full)
    ]
    assert np.array_equal(*labels)


def test_every_name_outside_the_top_level_gives_its_import():
    for package in PACKAGES:
        for name in set(dir(package)) - set(dir(r)):
            line = f"`from {package.__name__} import {name}`"
            with pytest.raises((AttributeError, TypeError), match=line):
                getattr(r, name)()  # `r.dbscan` is a package


@pytest.mark.parametrize(
    ("module", "name", "advice"),
    [
        (r, "kmeanz", "rcompat.stats import kmeans"),
        (r, "nbClust", "rcompat.nbclust import NbClust"),
        (r, "writeRDS", "rcompat.io import write_rds"),
        (r, "rect.hclust", "rcompat.stats import rect_hclust"),
        (r, "set", "rcompat.base import set_seed"),
        (r.cluster, "hclust", "rcompat.stats import hclust"),
        (r, "nothing_like_it", "'nothing_like_it'$"),
    ],
)
def test_a_near_miss_gives_the_import(module, name, advice):
    with pytest.raises(AttributeError, match=advice):
        getattr(module, name)


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: r.dist(USA, "cosine"), "rcompat.proxy.dist"),
        (lambda: r.dist(USA, "bray"), "rcompat.vegan.vegdist"),
        (lambda: r.dist(USA, "cityblock"), "called 'manhattan'"),
        (lambda: r.pam(USA, 2, metric="l1"), "called 'manhattan'"),
        (lambda: r.hclust(r.dist(USA), "weighted"), "called 'mcquitty'"),
        (lambda: r.agnes(USA, method="ward.D2"), "called 'ward'"),
        (lambda: r.kmeans(USA, 2, algorithm="lloyd"), "called 'Lloyd'"),
    ],
)
def test_another_librarys_option_gives_its_equivalent(call, advice):
    with pytest.raises(r.RError, match=advice):
        call()


def test_data_looks_in_a_package():
    assert r.data("ruspini", package="cluster").equals(r.data("ruspini"))
    assert "multishapes" in r.data(package="factoextra").index
    assert "iris" not in r.data(package=["factoextra", "cluster"]).index
    with pytest.raises(r.RError, match=r"not found.*\(datasets\)"):
        r.data("iris", package="cluster")
