"""Write R's call of `pam` or `clara` from the Python arguments."""

from hypothesis import reject

from tests.harness.case import Case
from tests.harness.live import assert_agrees

_CASE_OPTIONS = ("printed", "value", "ignore")


def call(function, options):
    """R's call, with each argument passed as the variable of its Python name."""
    passed = [f"{name.replace('_', '.')} = {name}" for name in options if name not in _CASE_OPTIONS]
    return f"{function.__name__}({', '.join(passed)})"


def add_call(cases, id, function, **options):
    cases.add(id, call(function, options), function, **options)


def assert_matches_where_r_answers(r_code, python, **inputs):
    """Excuse an example only if R itself hangs, crashes or loses a medoid, and we warn of it."""
    from tests.harness.session import run_r, run_r_apart

    case = Case(r_code, python, inputs, printed=True)
    ours = Case(r_code, python, inputs, value=False).run_python({})
    warnings = " ".join(ours.get("warnings", []))
    if "R would never return" in warnings:
        assert run_r_apart(case) is None, "R does return"
        reject()
    if "R's result is then undefined" not in warnings:
        return assert_agrees(case, run_r(case))
    expected = run_r_apart(case)
    assert expected is None or _has_lost_a_medoid(expected, inputs["k"]), "R's result is sound"
    return reject()


def _has_lost_a_medoid(record, k):
    if "error" in record:
        return "is outside 0..n" in record["error"]
    return len(set(record["value"]["list"]["clustering"]["integer"])) < k
