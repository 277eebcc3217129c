"""The data of the recorded cases, made as their R code makes them."""

import numpy as np

import rcompat as r
from tests.harness import inputs
from tests.harness.portable import normals


def tic():
    """`scale(TIC2021)`"""
    return r.scale(inputs.tic2021())


def arrests():
    """`scale(USArrests)`"""
    return r.scale(r.data("USArrests"))


def twelve_states():
    """`as.matrix(USArrests[1:12, ])`"""
    return r.as_matrix(r.data("USArrests").head(12))


def iris():
    """`as.matrix(iris[, 1:4])`"""
    return inputs.IRIS.make()


def species():
    """`as.integer(iris$Species)`"""
    return r.data("iris")["Species"].cat.codes.to_numpy() + 1


def ruspini():
    """`as.matrix(cluster::ruspini) + 0`"""
    return r.as_matrix(r.data("ruspini"))


def eruptions():
    """`scale(faithful[1:80, ])`"""
    return r.scale(r.data("faithful").head(80))


def ties(seed, levels, n, p):
    """`set.seed(seed); matrix(sample(levels, n * p, replace = TRUE) + 0, n, p)`"""
    r.set_seed(seed)
    return r.sample(levels, n * p, replace=True).reshape((n, p), order="F").astype(float)


def gaussian(seed, n, p):
    """`set.seed(seed); matrix(rnorm(n * p), n, p)`"""
    r.set_seed(seed)
    return normals(n * p).reshape((n, p), order="F")


def cut(x, method, k):
    """`cutree(hclust(dist(x), method), k)`"""
    return r.cutree(r.hclust(r.dist(x), method), k)


def with_missing(d, place):
    """`replace(d, place, NA)`"""
    return d * np.where(np.arange(1, len(d) + 1) == place, np.nan, 1)
