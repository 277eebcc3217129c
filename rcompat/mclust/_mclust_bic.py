"""The BIC of every model and number of components."""

import sys
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core import conditions
from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_number
from rcompat._core.progress import Progress
from rcompat._core.threads import map_in_parallel, thread_count
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix
from rcompat.mclust._arguments import read_counts, read_data, read_model_names
from rcompat.mclust._bic_class import MclustBIC
from rcompat.mclust._control import read_control
from rcompat.mclust._failures import CONVERGED, Unfittable, describe
from rcompat.mclust._initialization import read_initialization
from rcompat.mclust._models import BROKEN_WITH_EQUAL_PROPORTIONS
from rcompat.mclust._prior import read_prior
from rcompat.mclust._problem import Problem, hypervolume

#: A number of components and a model.
Cell = tuple[int, str]

# R leaves this as the return code where it ran nothing.
_NOT_RUN = -sys.float_info.max
# With fewer numbers than this, a fit's time goes on Python, which threads cannot share.
_WORTH_THREADS = 4000
_TYPICAL_ITERATIONS = 20


def mclustBIC(
    data: Any,
    G: Any = None,
    modelNames: Any = None,
    prior: Any = None,
    control: Any = None,
    initialization: Any = None,
    Vinv: float | None = None,
    warn: bool = False,
    x: MclustBIC | None = None,
    verbose: bool = True,
    *,
    rng: Rng | None = None,
) -> MclustBIC:
    """The BIC of each Gaussian mixture; larger is better. R: `mclustBIC(data, G, ...)`.

    Args:
        data, G, modelNames, prior, control, initialization, warn, x, verbose, rng: As for `Mclust`.
        Vinv: The density of the noise component; by default 1 over the volume of the data's box.

    Returns:
        An `MclustBIC`, a table with a row for each G and a column for each model. A model that
        could not be fitted has NaN.

    >>> import rcompat as r
    >>> from rcompat.mclust import mclustBIC
    >>> r.summary(mclustBIC(r.data("faithful"), G=[2, 3]))
    Best BIC values:
                 EEE,3        VVE,2        VEE,3
    BIC      -2314.316 -2320.432980 -2322.103490
    BIC diff     0.000    -6.116684    -7.787194
    """
    matrix, verbose = read_data(data), as_flag(verbose, "verbose")
    if x is None:
        control, prior, warn = read_control(control), read_prior(prior), as_flag(warn, "warn")
        start = read_initialization(initialization, matrix.n, rng)
        density = None if start.noise is None else _noise_density(Vinv, matrix)
        problem = Problem(matrix, control, prior, start, density, warn)
    else:
        problem = problem_of(x, matrix)
        G, modelNames = x.G if G is None else G, x.modelNames if modelNames is None else modelNames
    counts = read_counts(G, matrix.n, noise=problem.noise_density is not None)
    models = read_model_names(modelNames, matrix.n, matrix.p, prior=problem.prior is not None)
    _check_combination(problem, counts, models)
    # A bar that never advances is never drawn, and hides those inside it.
    with nullcontext() if verbose else Progress(""):
        if counts[-1] > 1:
            problem = replace(problem, start=problem.start.with_hierarchy(matrix.values))
        outcomes = {} if x is None else _outcomes_in(x)
        waiting = [cell for cell in product(counts, models) if cell not in outcomes]
        outcomes |= zip(waiting, _fit_cells(problem, waiting), strict=True)
    if problem.warn:
        _report(problem, waiting, outcomes)
    table, codes = (
        pd.DataFrame(
            [[outcomes[G, m][part] for m in models] for G in counts], counts, models, float
        )
        for part in (0, 1)
    )
    return MclustBIC(
        table, np.array(counts), models, problem.prior, problem.noise_density, problem.control,
        problem.start, problem.warn, matrix.n, matrix.p, matrix.p == 1, "BIC", codes,
    )  # fmt: skip


def problem_of(bic: MclustBIC, data: Matrix) -> Problem:
    """The settings of a table, applied to its data."""
    if not isinstance(bic, MclustBIC):
        raise RError("If provided, argument x must be an object of class 'mclustBIC'.")
    bic._check()
    if (bic.n, bic.d) != (data.n, data.p):
        raise RError(
            "the BIC table belongs to other data",
            f"it was made from {bic.n} x {bic.d} values, not {data.n} x {data.p}",
        )
    return Problem(data, bic.control, bic.prior, bic.initialization, bic.Vinv, bic.warn)


def _check_combination(problem: Problem, counts: list[int], models: list[str]) -> None:
    for model in models:
        if model.startswith("X") and (counts[0] != 1 or problem.noise_density is not None):
            raise RError("invalid model name", f"{model!r} is for G = 1 without noise")
    broken = [model for model in models if model in BROKEN_WITH_EQUAL_PROPORTIONS]
    if broken and problem.control.equalPro and counts[-1] > 1:
        conditions.warn(
            f"with equalPro, the BIC of {', '.join(broken)} differs from R's",
            "mclust 6.0.0 miscalculates these models, and they are fitted correctly here",
        )


def _noise_density(Vinv: float | None, data: Matrix) -> float:
    if Vinv is not None and (given := as_number(Vinv, "Vinv")) > 0:
        return given
    if not 0 < (volume := hypervolume(data.values)) < np.inf:
        raise RError("the noise component has no density", f"the data's box has volume {volume:g}")
    return 1 / volume


def _outcomes_in(bic: MclustBIC) -> dict[Cell, tuple[float, float]]:
    outcomes = zip(bic.table.to_numpy().flat, bic.returnCodes.to_numpy().flat, strict=True)
    return dict(zip(product(bic.G.tolist(), bic.modelNames), outcomes, strict=True))


def _fit_cells(problem: Problem, cells: list[Cell]) -> Iterator[tuple[float, float]]:
    """The BIC and return code of each."""

    def outcome(cell: Cell) -> tuple[float, float]:
        G, model = cell
        if G == 0:
            return problem.bic(model, G, problem.noise_loglik()), _NOT_RUN
        try:
            fit = problem.fit(model, G)
        except Unfittable as failure:
            return np.nan, failure.code
        return problem.bic(model, G, fit.loglik), fit.code

    n, d = problem.data.values.shape
    counts = [G for G, _ in cells]
    memberships = 4 * 8 * n * max(counts, default=0) * min(thread_count(), len(cells))
    require_memory(memberships, f"fitting mixtures to {n:,} rows", "try smaller values of G")
    cost = _TYPICAL_ITERATIONS * n * d * d * sum(counts) if n * d > _WORTH_THREADS else 0
    return map_in_parallel(outcome, cells, cost, "mclustBIC")


def _report(problem: Problem, cells: list[Cell], outcomes: dict[Cell, tuple[float, float]]) -> None:
    """R's warnings about the fits, in R's order."""
    checked = set()
    for G, model in cells:
        if G == 0 or problem.is_single(model, G):
            continue
        if G not in checked and len(np.unique(problem.partition(G))) < G:
            conditions.warn("there are missing groups", f"the start for G = {G} has an empty class")
        checked.add(G)
        if (code := outcomes[G, model][1]) != CONVERGED:
            conditions.warn(describe(int(code), model), f"model {model} with G = {G}")
