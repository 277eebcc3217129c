"""How a fit can end: R's return codes, and its warning for each."""

from rcompat._kernels.arrays import Floats

CONVERGED, OUT_OF_ITERATIONS, OUT_OF_PASSES = 0, 1, 2
SINGULAR, EMPTY_COMPONENT, NO_START = -1, -3, 9

_WARNINGS = {
    OUT_OF_ITERATIONS: "iteration limit reached",
    OUT_OF_PASSES: "inner iteration limit reached",
    SINGULAR: "singular covariance",
    EMPTY_COMPONENT: "mixing proportion fell below threshold",
    NO_START: "parameters are missing",
}


class Unfittable(Exception):
    """Ends one fit, whose cell of the BIC table is then NA."""

    def __init__(self, code: int = SINGULAR) -> None:
        self.code = code


def require_above(values: Floats, threshold: float, code: int = SINGULAR) -> None:
    """End the fit unless every value is above the threshold, which NaN is not."""
    if not values.min() > threshold:
        raise Unfittable(code)


def describe(code: int, model: str) -> str:
    """R's warning for a fit that did not converge."""
    if code == SINGULAR and model in ("E", "V", "EII", "VII"):
        return "sigma-squared falls below threshold"
    return _WARNINGS[code]
