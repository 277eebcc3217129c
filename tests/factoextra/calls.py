"""Write R's call of a factoextra function from the Python arguments."""

from hypothesis import assume

import rcompat as r

_DOTTED = ("k_max", "iter_max", "memb_exp", "keep_data", "choose_vars", "print_summary")
_CASE_OPTIONS = ("printed", "value", "ignore", "tolerance")


def call(function, options, dotted=_DOTTED):
    passed = [
        f"{name.replace('_', '.') if name in dotted else name} = {name}"
        for name in options
        if name not in _CASE_OPTIONS
    ]
    return f"factoextra::{function.__name__}({', '.join(passed)})"


def assume_r_cuts(*, into_one_group):
    """factoextra 2.0.0 refuses to cut a tree into one group, and we do not follow it."""
    assume(not (into_one_group and r.get_reference()["factoextra"] == "2.0.0"))
