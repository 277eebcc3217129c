from functools import partial

import numpy as np
from hypothesis import strategies as st

import rcompat as r
from tests.harness import inputs

TIED = inputs.ratings(24, 3, seed=5)
BLOBS = inputs.blobs(30, 2)
STATES = inputs.Input("USArrests[1:14, ]", lambda: inputs.USARRESTS.make().iloc[:14])
KINDS = ("ratings", "tenths", "duplicated", "normal")


def labels_for(n, k, seed=1):
    """Every label from 1 to k, in clusters of uneven sizes."""
    generator = np.random.default_rng(seed)
    return generator.permutation(np.r_[1 : k + 1, generator.integers(1, k + 1, n - k)])


def in_r(options):
    """Keyword arguments as the end of an R call."""
    return "".join(f", {name.replace('_', '.')} = {_code(v)}" for name, v in options.items())


def _code(value):
    if callable(value):
        return f"fpc::{value.__name__}"
    if isinstance(value, list | range):
        return f"c({', '.join(map(_code, value))})"
    return str(value).upper() if isinstance(value, bool) else repr(value)


def some_of(**choices):
    """A strategy for any of the options, each with one of its values."""
    optional = {name: st.sampled_from(values) for name, values in choices.items()}
    return st.fixed_dictionaries({}, optional=optional)


def both(function, options, on_dist=False):
    """The R code and the Python function that call it on `x`, or on `dist(x)`."""
    name = function.__name__.replace("_", ".")
    call = partial(function, **options)
    code = f"fpc::{name}({'dist(x)' if on_dist else 'x'}{in_r(options)})"
    return code, lambda x: call(r.dist(x) if on_dist else x)
