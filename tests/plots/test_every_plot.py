"""What every picture has. A new function or `plot` method needs a line in one of the two tables."""

import inspect
import pkgutil
import re
from importlib import import_module
from importlib.util import find_spec

import matplotlib.pyplot as plt
import pytest

import rcompat as r
from rcompat import dbscan, dendextend, factoextra, fpc, kernlab, mclust, nbclust, textbook
from tests.plots.measuring import assert_legible

PACKAGES = [f"rcompat.{p.name}" for p in pkgutil.iter_modules(r.__path__) if p.name[0] != "_"]
X = r.scale(r.data("USArrests").iloc[:14, :2])


def tree(method="complete"):
    return r.hclust(r.dist(X), method)


def gap():
    return r.clusGap(X, r.pam, 3, B=3)


#: The arguments of `plot` for each method, under the function that makes the result.
METHODS = {
    "hclust": lambda: [tree()],
    "as_dendrogram": lambda: [r.as_dendrogram(tree())],
    "dendextend.dendlist": lambda: [dendextend.dendlist(tree(), tree("single"))],
    "prcomp": lambda: [r.prcomp(X)],
    "pam": lambda: [r.pam(X, 2)],
    "agnes": lambda: [r.agnes(X)],
    "mona": lambda: [r.mona(r.data("animals"))],
    "silhouette": lambda: [r.silhouette(r.pam(X, 2))],
    "clusGap": lambda: [gap()],
    "dbscan": lambda: [dbscan.dbscan(X, 0.8, 3), X],
    "optics": lambda: [dbscan.optics(X)],
    "hdbscan": lambda: [dbscan.hdbscan(X, 3)],
    "kNN": lambda: [dbscan.kNN(X, 2), X],
    "Mclust": lambda: [mclust.Mclust(X, 2, "EII")],
    "mclustBIC": lambda: [mclust.mclustBIC(X, [1, 2], "EII")],
    "NbClust": lambda: [nbclust.NbClust(X, max_nc=4, method="average", index="ch")],
    "specc": lambda: [kernlab.specc(X, 2, kpar={"sigma": 1})],
    "clValid": lambda: [r.clValid(X, [2, 3], ["hierarchical", "pam"], "internal")],
    "clusterboot": lambda: [fpc.clusterboot(X, 3, clustermethod=fpc.claraCBI, k=2, count=False)],
    "fpc.dbscan": lambda: [fpc.dbscan(X, 0.8, 3), X],
    "aid": lambda: [textbook.aid(X[["Murder"]], X["Assault"], minsplit=6)],
}
#: The arguments of each function that draws.
FUNCTIONS = {
    r.bannerplot: lambda: [r.agnes(X)],
    r.biplot: lambda: [r.prcomp(X)],
    r.screeplot: lambda: [r.princomp(X)],
    r.clusplot: lambda: [r.pam(X, 2)],
    r.pltree: lambda: [r.agnes(X)],
    dbscan.hullplot: lambda: [X, dbscan.dbscan(X, 0.8, 3)],
    dbscan.kNNdistplot: lambda: [X, 2],
    dendextend.tanglegram: lambda: [tree(), tree("single")],
    factoextra.eclust: lambda: [X, "pam", 2, 10, False, True],
    factoextra.fviz_cluster: lambda: [r.pam(X, 2)],
    factoextra.fviz_dend: lambda: [tree(), 2],
    factoextra.fviz_dist: lambda: [r.dist(X)],
    factoextra.fviz_gap_stat: lambda: [gap()],
    factoextra.fviz_nbclust: lambda: [X, r.pam, "wss", None, 3],
    factoextra.fviz_silhouette: lambda: [r.pam(X, 2)],
    factoextra.get_clust_tendency: lambda: [X, 5],
    factoextra.hcut: lambda: [X, 2, False, "hclust", "ward.D2", "euclidean", False, True],
    factoextra.hkmeans_tree: lambda: [factoextra.hkmeans(X, 2)],
    fpc.plotcluster: lambda: [X, r.pam(X, 3)],
    r.heatmap: lambda: [X],
    r.gplots.heatmap_2: lambda: [X],
    r.pheatmap.pheatmap: lambda: [X],
    textbook.chernoff_faces: lambda: [X],
}
#: These add to a picture that is already there.
ADDITIONS = {"rect_dendrogram", "rect_hclust"}
CALLS = {f"plot-{name}": (r.plot, make) for name, make in METHODS.items()}
CALLS |= {function.__name__: (function, make) for function, make in FUNCTIONS.items()}


@pytest.mark.parametrize(("function", "make"), CALLS.values(), ids=CALLS)
def test_it_takes_a_size_and_is_legible(function, make):
    plt.close("all")
    function(*make(), figsize=(8.5, 5.5))
    (number,) = plt.get_fignums()
    assert plt.figure(number).get_size_inches().tolist() == [8.5, 5.5]
    assert_legible(
        plt.figure(number),
        may_touch=function in (r.biplot, factoextra.eclust, factoextra.fviz_cluster),
    )


def test_no_function_is_left_out():
    public = [getattr(import_module(p), name) for p in PACKAGES for name in dir(import_module(p))]
    drawing = {
        each.__name__
        for each in filter(inspect.isfunction, public)
        if {"ax", "figsize"} & {*inspect.signature(each).parameters} and each.__name__[0] != "_"
    }
    assert drawing - ADDITIONS == {function.__name__ for function in FUNCTIONS}


def test_help_lists_every_method_with_its_options():
    for package in PACKAGES:
        if find_spec(f"{package}._plot"):
            import_module(f"{package}._plot")
    methods = {name: r.plot.dispatch(type(make()[0])) for name, make in METHODS.items()}
    assert {*methods.values(), r.plot.dispatch(object)} == {*r.plot.registry.values()}
    entries = re.findall(r"^ *- `([\w.]+)`.*\n +`([^`]*)`$", r.plot.__doc__, re.MULTILINE)
    assert {name: " ".join(listed.split()) for name, listed in entries} == {
        name: options_of(method) for name, method in methods.items()
    }


def options_of(method):
    _, *options = inspect.signature(method).parameters.values()
    names = ["..." if each.kind is each.VAR_KEYWORD else each.name for each in options]
    return ", ".join(name for name in names if name not in ("ax", "figsize"))


@pytest.mark.parametrize("figsize", [5, (5, 0), (5, 4, 3), (5, float("nan")), (900, 600)])
def test_a_size_is_two_numbers_of_inches(figsize):
    with pytest.raises(r.RError, match="invalid 'figsize'"):
        r.plot(tree(), figsize=figsize)


def test_given_axes_have_their_own_size():
    with pytest.raises(r.RError, match="both 'figsize' and 'ax'"):
        r.plot(tree(), figsize=(5, 4), ax=plt.subplot())
