"""Write R's call of `pam` or `clara` from the Python arguments."""

import contextlib
import io
import warnings

import numpy as np

import rcompat as r
from tests.harness.case import SEED

_CASE_OPTIONS = ("printed", "value", "ignore")


def call(function, options):
    """R's call, with each argument passed as the variable of its Python name."""
    passed = [f"{name.replace('_', '.')} = {name}" for name in options if name not in _CASE_OPTIONS]
    return f"{function.__name__}({', '.join(passed)})"


def add_call(cases, id, function, **options):
    cases.add(id, call(function, options), function, **options)


def is_defined_in_r(function, options):
    """False where R would hang or crash, of which we warn, or has no number at all to work on."""
    x = r.scale(options["x"]) if options["stand"] else options["x"]
    with warnings.catch_warnings(record=True) as caught, contextlib.redirect_stdout(io.StringIO()):
        warnings.simplefilter("always", r.RWarning)
        with contextlib.suppress(r.RError):
            function(**options, rng=r.Rng(SEED))
    return not caught and np.isfinite(x).any()
