"""The figures of docs/verifying.md: one known mistake at a time."""

from collections import Counter

from tests.verification.planted import LABELS, PLANS, judged

CASES = 26 * len(PLANS)


def test_no_false_cause_and_nearly_always_the_true_one():
    assert CASES >= 1000
    everywhere, beyond_labels = Counter(), Counter()
    for seed, mistake, form, has_data, outcome, report in judged(range(CASES)):
        assert outcome != "false", f"seed {seed}, {mistake}, {form}:\n{report}"
        everywhere[outcome] += has_data
        beyond_labels[outcome] += has_data and form != LABELS
    assert everywhere["asserted"] + everywhere["listed"] >= 0.99 * CASES
    # Several calls often give the same bare labels, and then none may be asserted.
    assert everywhere["asserted"] >= 0.85 * CASES
    assert beyond_labels["asserted"] >= 0.95 * beyond_labels.total()
