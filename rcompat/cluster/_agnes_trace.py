"""What agnes prints under `trace_lev`."""

from collections.abc import Callable

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import between
from rcompat._kernels.twins.agglomerate import FLEXIBLE, GAVERAGE, Clusters


def print_heading(n: int, method: int, coefficients: Floats) -> None:
    """The first line."""
    described = ""
    if method in (FLEXIBLE, GAVERAGE):
        count = 4 if coefficients[3] else 3
        values = ",".join(f"{value:g}" for value in coefficients[:count])
        described = f"|par| = {count}, alpha[1:{count}] = ({values}); "
    print(f"C agnes(n={n}, method = {method}, ..): {described}{n - 1} merging steps")


def print_steps(
    merge: Callable[[int, int], None],
    clusters: Clusters,
    pairs: Ints,
    heights: Floats,
    with_distances: bool,
) -> None:
    """Make the merges one at a time, and describe each."""
    n, new = len(clusters.live), clusters.d
    old, names, w = new, -np.arange(1, n + 1), len(str(n))
    for step in range(n - 1):
        live, sizes = clusters.live[: n - step].copy(), clusters.size.astype(int)
        if with_distances:
            old = new.copy()
        merge(step, step + 1)
        a, b = pairs[step]
        line = f" nmerge={step:{w}}, j={live[1] + 1:{w}}, "
        line += f"d_min = D({a + 1:{w}},{b + 1:{w}}) = {heights[step]:#g}; "
        if with_distances:
            line += f" -> ({names[a]:{w}},{names[b]:{w}}); "
        # Where b begins in the banner so far, and whether it has to move to be next to a.
        line += f"last={1 + sizes[live[live < b]].sum():{w}};"
        line += " upd(n,b);" if ((a < live) & (live < b)).any() else ""
        if with_distances:
            for q in live[(live != a) & (live != b)]:
                line += (
                    f"\n old D(A, j), D(B, j), j={q + 1:{w}}  = "
                    f"({between(old, n, a, q):g},{between(old, n, b, q):g});  "
                    f"new D(A', {q + 1:{w}}) = {between(new, n, a, q):g}"
                )
            line += "\n --> "
        print(f"{line} size(A_new)= {sizes[a] + sizes[b]}")
        names[a] = step + 1
