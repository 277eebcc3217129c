"""One call, written in R and in Python, and what Python makes of it."""

import contextlib
import io
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field

import rcompat as r
from tests.harness.digest import digest
from tests.harness.mirror import Mirror

SEED = 1


@dataclass(frozen=True)
class Input:
    """An argument that each language makes for itself. Any other argument crosses as a value."""

    r_code: str
    make: Callable


@dataclass(frozen=True)
class Case:
    """
    Attributes:
        inputs: Variables of the R code, and keyword arguments of `python`.
        printed: Also compare R's `print` of the value with our `str`.
        value: Compare the value itself.
        tolerance: Relative to each number, or to a thousandth of the largest in its column if that
            is more. 0 is bit for bit. See also `OfExtent`.
        ignore: Paths left out on both sides, such as "data", "silinfo$widths" or "cluster@names".
    """

    r_code: str
    python: Callable
    inputs: dict = field(default_factory=dict)
    printed: bool = False
    value: bool = True
    tolerance: float = 0.0
    ignore: tuple = ()

    def arguments(self):
        return {
            name: given.make() if isinstance(given, Input) else given
            for name, given in self.inputs.items()
        }

    def digest(self):
        """A fingerprint of the inputs, if there are any."""
        return digest(self.arguments()) if self.inputs else None

    def run_python(self, expected):
        """Our outcome in the form of R's record, so that agreement is equality."""
        arguments = self.arguments()
        r.set_seed(SEED, sample_kind="Rejection")
        outcome = {}
        with _captured() as (caught, stdout, stderr):
            try:
                value = self.python(**arguments)
            except r.RError as error:
                outcome["error"] = _trimmed_to(expected.get("error"), str(error))
        if "error" not in outcome:
            if self.value:
                mirror = Mirror(self.tolerance, self.ignore)
                outcome["value"] = mirror.of(value, expected.get("value"))
            if self.printed:
                outcome["printed"] = str(value).split("\n")
        r_warnings = iter(expected.get("warnings", []))
        heard = {
            "warnings": [_trimmed_to(next(r_warnings, None), _warning_text(w)) for w in caught],
            "messages": stderr.getvalue().splitlines(),
            "stdout": stdout.getvalue().splitlines(),
        }
        outcome |= {name: lines for name, lines in heard.items() if lines}
        if "next_uniform" in expected:
            outcome["next_uniform"] = float(r.runif(1)[0])
        return outcome


@contextlib.contextmanager
def _captured():
    with (
        warnings.catch_warnings(record=True) as caught,
        contextlib.redirect_stdout(io.StringIO()) as stdout,
        contextlib.redirect_stderr(io.StringIO()) as stderr,
    ):
        warnings.simplefilter("ignore")
        for category in (r.RWarning, RuntimeWarning):  # NumPy's must not leak to users
            warnings.simplefilter("always", category)
        yield caught, stdout, stderr


def _warning_text(caught):
    return str(caught.message) if caught.category is r.RWarning else repr(caught.message)


def _trimmed_to(r_text, ours):
    """We say what R says, and may go on to name the cause."""
    return r_text if r_text and ours.startswith(r_text) else ours
