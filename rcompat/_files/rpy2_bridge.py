"""Values to and from a running R. They cross as serialised bytes, never as code."""

import os
import shutil
import warnings
from importlib.util import find_spec
from typing import Any

import numpy as np

from rcompat._core.robject import RObject
from rcompat._files.decode import decode
from rcompat._files.encode import encode

_WHICH_RPY2 = "pip install rpy2 (rcompat's extra 'r'), or for R 4.2 'rpy2>=3.5.17,<3.6'"


def is_rpy2(x: Any) -> bool:
    """Whether rpy2 made it, without importing rpy2."""
    return type(x).__module__.partition(".")[0] == "rpy2"


def to_sexp(x: Any) -> Any:
    """The value in rpy2's low-level interface."""
    r = running_r()
    return r.baseenv["unserialize"](r.ByteSexpVector.from_memoryview(memoryview(encode(x))))


def from_sexp(x: Any) -> RObject:
    """An rpy2 object as R holds it."""
    r = running_r()
    serialised = r.baseenv["serialize"](x, r.NULL)
    return decode(np.asarray(serialised).tobytes(), "the R object")


def running_r() -> Any:
    """`rpy2.rinterface` with R started, or an `ImportError` that says what to install."""
    has_r = bool(os.environ.get("R_HOME") or shutil.which("R"))
    if find_spec("rpy2") is None:
        first = "" if has_r else "install R from https://cran.r-project.org, then "
        raise ImportError(f"this needs R and rpy2: {first}{_WHICH_RPY2}")
    try:
        from rpy2 import rinterface

        if not rinterface.embedded.isinitialized():
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Environment variable")
                rinterface.initr()
    except Exception as error:  # rpy2 fails in many ways when it does not suit the R
        advice = _WHICH_RPY2 if has_r else "install R, and put it on the PATH or set R_HOME"
        raise ImportError(f"rpy2 could not start R ({error}): {advice}") from error
    return rinterface
