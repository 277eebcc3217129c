"""The iteration of fanny, and what it prints under `trace_lev`."""

from functools import partial
from typing import NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.progress import Progress
from rcompat._core.threads import run_in_order
from rcompat._kernels import fuzzy
from rcompat._kernels.arrays import Floats


class Fit(NamedTuple):
    """Where the search ended.

    Attributes:
        membership: n x k, with the clusters in the order of the start.
        sizes: Each cluster's running sum of memberships raised to the exponent.
        objective: The value reached.
        iterations: How many it took to converge, or -1.
    """

    membership: Floats
    sizes: Floats
    objective: float
    iterations: int


def search(d: Floats, start: Floats, exponent: float, maxit: int, tol: float, trace: int) -> Fit:
    """Revise the memberships in `start` until the objective settles."""
    n, k = start.shape
    weight = fuzzy.powers_by_pow(start.T.copy(), exponent)
    sums = fuzzy.Sums(weight, np.zeros(k), np.zeros((k, n)), np.zeros(k))
    cost = n * n * (k + 2)
    run_in_order(partial(fuzzy.add_objects, d, sums), n, cost, "fanny")
    objective, iterations = fuzzy.objective(sums.size, sums.scatter), -1
    _trace_start(trace, sums, objective)
    with Progress("fanny") as bar:
        for iteration in range(1, maxit + 1):
            run_in_order(partial(fuzzy.revise_objects, d, sums, exponent), n, cost, "fanny")
            previous, objective = objective, fuzzy.objective(sums.size, sums.scatter)
            if np.isnan(objective) or not weight.any():
                raise RError(
                    "the memberships are undefined",
                    "a cluster is empty or has no spread; try a smaller 'k' or a larger 'memb_exp'",
                )
            has_converged = abs(objective - previous) <= tol * objective
            _trace_iteration(trace, sums, objective, iteration, has_converged)
            if has_converged:
                iterations = iteration
                break
            bar.advance()
    _trace_end(trace, objective, iterations, maxit)
    return Fit(fuzzy.powers_by_pow(weight, 1 / exponent).T, sums.size, objective, iterations)


def _trace_start(trace: int, sums: fuzzy.Sums, objective: float) -> None:
    if trace:
        k, n = sums.weight.shape
        print(f"fanny()'s fuzzy(n = {n}, k = {k}):\nfuzzy(): initial obj = {objective:g}")
    if trace >= 2:
        print(f"\t    ef[]= ( {_listed(sums.scatter)})\n\t    esp[]= ( {_listed(sums.size)})")


def _trace_iteration(
    trace: int, sums: fuzzy.Sums, objective: float, iteration: int, has_converged: bool
) -> None:
    if trace >= 3:
        for m, weights in enumerate(sums.weight.T):
            print(f" pt[m= {m}, *]:  {_listed(weights)}")
    if trace >= 2:
        verdict = "" if has_converged else f"  not converged: it = {iteration}"
        print(f"  m == n:  obj = {objective:#20.14g}{verdict}")


def _trace_end(trace: int, objective: float, iterations: int, maxit: int) -> None:
    if not trace:
        return
    if iterations > 0:
        verdict = f"Converged after {iterations}"
    else:
        verdict = "\n" * (trace >= 2) + f"NOT converged after {maxit + 1}"
    print(f"{verdict} iterations,  obj = {objective:#20.{20 if trace >= 2 else 7}g}")


def _listed(values: Floats) -> str:
    return ", ".join(f"{value:g}" for value in values)
