"""The automatic interaction detector."""

from typing import Any

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._objects.columns import Column
from rcompat.textbook._inputs import is_nominal, read_attributes
from rcompat.textbook._trees.divisions import TIE, first_best
from rcompat.textbook._trees.growth import Limits, Node, as_proportion, grow
from rcompat.textbook._trees.responses import Numbers
from rcompat.textbook._trees.segmentation import Segmentation, segmentation
from rcompat.textbook._trees.splits import Split, branches_of_levels, halfway


def aid(
    x: Any,
    y: Any,
    minsplit: int | None = None,
    minbucket: int | None = None,
    cp: float = 0.01,
    maxdepth: int = 30,
) -> Segmentation:
    """Split the rows in two, again and again, by the predictor that best explains a number.

    This is the method of Morgan and Sonquist (1963), with the controls of R's
    `rpart(y ~ ., x, method = "anova")`. Each split has the greatest sum of squares between its
    two sides; `frame["improve"]` is its share of the node's. A tie goes to the first column, and
    then to the lowest cut. The side with the lower mean comes first.

    rpart differs in two ways: rounding settles its ties, so it may name another column for the
    same groups, and its pruning now and then misses the best subtree, which this one finds.

    Args:
        x: The predictors, with nothing missing. Numbers and ordered categories are cut at a point,
            and text and other categories are parted in any way.
        y: A number for each row.
        minsplit: The least size of a group that may be split: 20, or 3 times a given `minbucket`.
        minbucket: The least size of any group; by default a third of `minsplit`.
        cp: A branch stays only if it explains, for each of its splits, more than this share of
            the total sum of squares: the pruning of Breiman, Friedman, Olshen and Stone (1984).
        maxdepth: The greatest number of splits above a group.

    Returns:
        A `Segmentation` with the tree of conditions and the leaf of each row.

    >>> import rcompat as r
    >>> from rcompat.textbook import aid
    >>> cars = r.data("mtcars")
    >>> aid(cars[["cyl", "hp"]], cars["mpg"])
    AID of 32 rows
    <BLANKLINE>
    node) split: n, deviance, yval [cluster]
    <BLANKLINE>
    1) root: 32, 1126.047, 20.09062
      2) cyl >= 5: 21, 198.4724, 16.64762
        3) hp >= 192.5: 7, 28.82857, 13.41429 [3]
        4) hp < 192.5: 14, 59.87214, 18.26429 [1]
      5) cyl < 5: 11, 203.3855, 26.66364 [2]
    """
    table = read_attributes(x, least=2)
    n = len(table.columns[0].values)
    response, limits = Numbers.read(y, n), Limits.read(minsplit, minbucket, maxdepth)
    price = as_proportion(cp, "cp") * response.deviance(np.arange(n))

    def choose(node: Node) -> Split | None:
        if not limits.allow(node) or response.deviance(node.rows) <= price:
            return None
        return _best_split(table.columns, node, response.residuals(node.rows), limits.minbucket)

    nodes = _pruned(grow(table.columns, choose), table.columns, response, price)
    return segmentation(nodes, table, response, "aid", ["improve"])


def _best_split(
    predictors: list[Column], node: Node, residuals: Floats, minbucket: int
) -> Split | None:
    splits = [
        split
        for column, predictor in enumerate(predictors)
        if (split := _best_cut(column, predictor, node, residuals, minbucket))
    ]
    if not splits:
        return None
    return splits[first_best(np.array([split.statistics["improve"] for split in splits]))]


def _best_cut(
    column: int, predictor: Column, node: Node, residuals: Floats, minbucket: int
) -> Split | None:
    present, codes = np.unique(predictor.values[node.rows], return_inverse=True)
    counts, sums = np.bincount(codes), np.bincount(codes, residuals)
    if is_nominal(predictor):  # the best parting keeps the order of the means (Fisher 1958)
        order = np.argsort(sums / counts, kind="stable")
        present, counts, sums = present[order], counts[order], sums[order]
    n, n_below, sum_below = len(codes), np.cumsum(counts)[:-1], np.cumsum(sums)[:-1]
    shares = np.square(sum_below) * n / (n_below * (n - n_below)) / np.square(residuals).sum()
    shares[np.minimum(n_below, n - n_below) < minbucket] = 0
    if shares.max(initial=0) < TIE**2:
        return None
    cut = first_best(shares)
    statistics = {"improve": float(shares[cut])}
    if is_nominal(predictor):
        sides = (np.arange(len(present)) > cut).astype(np.int64)
        return Split(column, branches_of_levels(predictor, present, sides), None, statistics)
    sides = np.array([0, 1] if sum_below[cut] < 0 else [1, 0])
    return Split(column, sides, halfway(present[[cut]], present[[cut + 1]]), statistics)


def _pruned(
    nodes: list[Node], predictors: list[Column], response: Numbers, price: float
) -> list[Node]:
    """The smallest subtree with the least sum of squares plus `price` for each split."""
    costs = [response.deviance(node.rows) for node in nodes]
    kept: dict[tuple[int, int], Split | None] = {}
    for place, node in reversed(list(enumerate(nodes))):
        if node.split:
            divided = price + sum(costs[child] for child in node.children)
            if divided < costs[place] * (1 - TIE):
                costs[place], kept[node.depth, node.rows[0]] = divided, node.split
    return grow(predictors, lambda node: kept.get((node.depth, node.rows[0])))
