"""Train a codebook by Kohonen's LVQ1 or its optimised form."""

import math
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.atomic import is_factor
from rcompat._core.conditions import RError
from rcompat._core.options import as_number
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Ints
from rcompat._kernels.lvq import train
from rcompat._objects.rng import Rng
from rcompat._objects.tables import name_non_finite, numeric_vector
from rcompat.base import sample_int
from rcompat.class_._codebook import Classes, Codebook, read_classes, read_codebook, read_examples


def lvq1(
    x: Any,
    cl: Any,
    codebk: Any,
    niter: int | None = None,
    alpha: float = 0.03,
    *,
    rng: Rng | None = None,
) -> Codebook:
    """Train a codebook at a rate that falls to 0. R: `lvq1(x, cl, codebk, niter, alpha)`.

    Each row drawn attracts the nearest vector if their classes agree, and repels it otherwise.

    Args:
        x: A table of training examples.
        cl: The class of each: a `Categorical` with the codebook's categories, or numbers.
        codebk: The codebook to start from.
        niter: How many rows to draw; by default 100 for each vector.
        alpha: The first learning rate.
        rng: A private random stream.

    Returns:
        A new `Codebook` with the trained vectors.

    >>> from rcompat.class_ import lvq1
    >>> lvq1([[4.0]], [1], {"x": [[0.0]], "cl": [1]}, niter=2, alpha=0.5).x
    array([[2.5]])
    """
    return _trained(x, cl, codebk, niter, alpha, rng, optimised=False)


def olvq1(
    x: Any,
    cl: Any,
    codebk: Any,
    niter: int | None = None,
    alpha: float = 0.3,
    *,
    rng: Rng | None = None,
) -> Codebook:
    """Train a codebook with a rate for each vector. R: `olvq1(x, cl, codebk, niter, alpha)`.

    Args:
        x: A table of training examples.
        cl: The class of each: a `Categorical` with the codebook's categories, or numbers.
        codebk: The codebook to start from.
        niter: How many rows to draw; by default 40 for each vector.
        alpha: The first learning rate, and the largest.
        rng: A private random stream.

    Returns:
        A new `Codebook` with the trained vectors.

    >>> from rcompat.class_ import olvq1
    >>> olvq1([[3.0]], [1], {"x": [[0.0]], "cl": [1]}, niter=2, alpha=0.5).x
    array([[2.]])
    """
    return _trained(x, cl, codebk, niter, alpha, rng, optimised=True)


def _trained(
    x: Any, cl: Any, codebk: Any, niter: Any, alpha: Any, rng: Rng | None, *, optimised: bool
) -> Codebook:
    data = read_examples(x, "x", position=4)
    data.require_rows(1)
    classes = _codes(read_classes(cl, data.n), "cl", position=5)
    book, book_cl = read_codebook(codebk, position=7)
    book_classes = _codes(book_cl, "codebk.cl", position=8)
    if book.p != data.p:  # R reads past the end of one of them
        raise RError("dims of 'x' and 'codebk' differ", f"they have {data.p} and {book.p} columns")
    if not math.isfinite(alpha := as_number(alpha, "alpha")):
        raise RError(
            "NA/NaN/Inf in foreign function call (arg 1)", f"'alpha' is {name_non_finite(alpha)}"
        )
    if niter is None:
        niter = (40 if optimised else 100) * book.n
    shown = sample_int(data.n, niter, replace=True, rng=rng) - 1
    vectors, own_rates = book.values.T.copy(), np.full(book.n if optimised else 0, alpha)
    learn = partial(train, data.values, classes, vectors, book_classes, shown, alpha, own_rates)
    run_in_order(learn, len(shown), len(shown) * vectors.size, "olvq1" if optimised else "lvq1")
    if not np.isfinite(vectors).all():
        raise RError("the codebook is no longer finite", f"alpha = {alpha:g} is too large")
    return Codebook(book.like(vectors.T.copy()), book_cl)


def _codes(classes: Classes, argument: str, position: int) -> Ints:
    """R's `as.integer`: it compares a factor's codes, not its labels."""
    if is_factor(classes):
        return pd.Categorical(classes).codes.astype(np.int64) + 1
    message = f"NAs in foreign function call (arg {position})"
    try:
        numbers = numeric_vector(pd.to_numeric(np.asarray(classes, dtype=object)), argument)
    except (TypeError, ValueError):
        advice = "make the classes a pandas Categorical, here and in lvqinit"
        raise RError(message, f"'{argument}' is not numbers; {advice}") from None
    if not (np.abs(numbers) < 2**31).all():
        raise RError(message, f"'{argument}' holds a number too large for a class")
    return numbers.astype(np.int64)
