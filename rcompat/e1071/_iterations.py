"""Iterate fuzzy c-means, in batch or on line, until its objective settles."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from rcompat._core.memory import allocate
from rcompat._core.progress import Progress
from rcompat._core.threads import run_in_order, run_in_parallel
from rcompat._kernels import cmeans as steps
from rcompat._kernels.arrays import Floats
from rcompat._kernels.cmeans import Fit

_POWER_COST = 25


def start_fit(x: Floats, weights: Floats, m: float, manhattan: bool, centres: Floats) -> Fit:
    """The fit with the memberships that the initial centres give."""
    work = f"cmeans of {len(x):,} rows in {len(centres):,} clusters"
    distances, memberships, powered = allocate((3, len(x), len(centres)), work, advice="")
    fit = Fit(x, weights, m, manhattan, centres.copy(), distances, memberships, powered)
    _update_memberships(fit)
    return fit


def batch_iterations(fit: Fit, iter_max: int) -> Iterator[int]:
    """Move the centres and then update the memberships, yielding each iteration's number."""
    move = partial(steps.move_to_means, fit)
    if fit.manhattan:
        orders = np.array([steps.shell_order(column) for column in fit.x.T.copy()])
        move = partial(steps.move_to_medians, fit, orders)
    k, cost_per_value = len(fit.centres), 8 if fit.manhattan else 0.25
    for iteration in range(1, iter_max + 1):
        run_in_parallel(move, k, cost_per_value * k * fit.x.size, "cmeans")
        _update_memberships(fit)
        yield iteration


def online_iterations(fit: Fit, iter_max: int, rate: float) -> Iterator[int]:
    """Learn from one row at a time, at a rate that falls to 0 in the last iteration."""
    for iteration in range(1, iter_max + 1):
        learn = partial(steps.learn_from_rows, fit, rate * (1 - iteration / iter_max))
        run_in_order(learn, len(fit.x), _pass_cost(fit), "cmeans")
        yield iteration


def converge(
    fit: Fit, iterations: Iterator[int], reltol: float, verbose: bool
) -> tuple[int, float]:
    """Run the iterations. Returns how many of them changed the objective, and its last value."""
    error = steps.objective(fit)
    with Progress("cmeans") as bar:
        for iteration in iterations:
            previous, error = error, steps.objective(fit)
            has_converged = abs(previous - error) < reltol * (previous + reltol)
            if verbose:
                print(
                    f"Iteration: {iteration:3}{' converged' * has_converged}, Error: {error:13.10f}"
                )
            if has_converged:
                return iteration - 1, error
            bar.advance()
    return iteration, error


def _update_memberships(fit: Fit) -> None:
    run_in_parallel(partial(steps.update_memberships, fit), len(fit.x), _pass_cost(fit), "cmeans")


def _pass_cost(fit: Fit) -> float:
    return fit.distances.size * (fit.x.shape[1] + _POWER_COST)
