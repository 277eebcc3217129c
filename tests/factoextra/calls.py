"""Write R's call of a factoextra function from the Python arguments."""

_DOTTED = ("k_max", "iter_max", "memb_exp", "keep_data", "choose_vars", "print_summary")
_CASE_OPTIONS = ("printed", "value", "ignore", "tolerance")


def call(function, options, dotted=_DOTTED):
    passed = [
        f"{name.replace('_', '.') if name in dotted else name} = {name}"
        for name in options
        if name not in _CASE_OPTIONS
    ]
    return f"factoextra::{function.__name__}({', '.join(passed)})"
