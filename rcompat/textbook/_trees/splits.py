"""The division of a group of rows by the values of one predictor."""

from dataclasses import dataclass

import numpy as np

from rcompat._core.number_format import format_number
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.columns import Column

UNSEEN = -1


@dataclass(frozen=True)
class Split:
    """Which branch, from 0, each value of a predictor takes.

    Attributes:
        column: The predictor's position.
        branches: The branch of each interval between the `cuts`; or without cuts, of each level,
            where a level that the group lacks is `UNSEEN`.
        cuts: Ascending. A value equal to a cut lies above it.
        statistics: What the method measured, by name.
    """

    column: int
    branches: Ints
    cuts: Floats | None
    statistics: dict[str, float]

    def route(self, values: Floats) -> Ints:
        """The branch of each number, or of each level by its position from 1."""
        if self.cuts is None:
            return self.branches[values.astype(np.int64) - 1]
        return self.branches[np.searchsorted(self.cuts, values, side="right")]

    def describe(self, branch: int, name: str, levels: list[str] | None) -> str:
        """The condition for taking a branch."""
        if levels is not None:
            is_taken = self.route(np.arange(1.0, len(levels) + 1)) == branch
            return f"{name} = {', '.join(levels[i] for i in np.flatnonzero(is_taken))}"
        assert self.cuts is not None
        place = int(np.argmax(self.branches == branch))
        bounds = [format_number(cut, 7) for cut in self.cuts[max(place - 1, 0) : place + 1]]
        if len(bounds) == 2:
            return f"{name} in [{bounds[0]},{bounds[1]})"
        return f"{name} {'>=' if place else '<'} {bounds[0]}"


def branches_of_levels(predictor: Column, present: Floats, branches: Ints) -> Ints:
    """`Split.branches` for a nominal predictor, from those of the levels that are present."""
    everywhere = np.full(predictor.count_levels(), UNSEEN)
    everywhere[present.astype(np.int64) - 1] = branches
    return everywhere


def halfway(below: Floats, above: Floats) -> Floats:
    """Cuts that part the two, even where they are neighbouring doubles."""
    return np.maximum(below / 2 + above / 2, np.nextafter(below, np.inf))
