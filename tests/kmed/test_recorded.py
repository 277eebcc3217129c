"""The answers recorded from kmed itself."""

import numpy as np
import pandas as pd

import rcompat as r
from rcompat.kmed import fastkmed
from tests.harness import Cases, inputs
from tests.harness import recorded_inputs as data
from tests.harness.recorded_inputs import gaussian, twelve_states


def of_rows(x, k, metric="euclidean", **options):
    return fastkmed(r.dist(x, metric), k, **options)


def square():
    return r.as_matrix(r.dist(gaussian(1, 80, 2)))


CALLS = {
    **{f"tic_k{k}": lambda k=k: fastkmed(inputs.tic_dist(), k) for k in range(2, 6)},
    "usarrests": lambda: of_rows(data.arrests(), 4),
    "usarrests_manhattan": lambda: of_rows(data.arrests(), 3, "manhattan", iterate=50),
    "iris": lambda: of_rows(data.iris(), 3),
    "ruspini": lambda: of_rows(data.ruspini(), 4),
    "faithful": lambda: of_rows(data.eruptions(), 2),
    "gauss_dist": lambda: of_rows(gaussian(1, 80, 2), 5),
    "gauss_named_matrix": lambda: fastkmed(pd.DataFrame(square()), 5),
    "gauss_unnamed_matrix": lambda: fastkmed(np.asarray(square()), 5),
    "iterate_one": lambda: of_rows(gaussian(6, 80, 2), 5, iterate=1),
    "iterate_default": lambda: of_rows(gaussian(6, 80, 2), 5),
    "ties_euclidean": lambda: of_rows(data.ties(2, 4, 50, 3), 4),
    "ties_manhattan": lambda: of_rows(data.ties(3, 4, 50, 3), 4, "manhattan"),
    "init": lambda: of_rows(data.arrests(), 5, init=range(1, 6)),
    "init_ruspini": lambda: of_rows(data.ruspini(), 4, init=[4, 3, 2, 1]),
    "init_identical_rows": lambda: of_rows([0, 0, 1, 5, 6, 9], 2, init=[1, 2]),
    "k_one": lambda: of_rows(twelve_states(), 1),
    "k_n": lambda: of_rows(twelve_states(), 12),
    "error_k_large": lambda: of_rows(twelve_states(), 13),
    "error_equal_sums": lambda: of_rows([0, 1, 2, 3], 3),
    "error_init_length": lambda: of_rows(twelve_states(), 3, init=[1, 2]),
    "error_init_repeated": lambda: of_rows(twelve_states(), 2, init=[1, 1]),
    "error_init_na": lambda: of_rows(twelve_states(), 2, init=[1, np.nan]),
    "error_missing": lambda: fastkmed(data.with_missing(r.dist(twelve_states()), 1), 2),
    "error_data_frame": lambda: fastkmed(r.data("USArrests"), 2),
    "error_not_square": lambda: fastkmed(twelve_states(), 2),
}

cases = Cases(__name__, judge="4.2")
for name, call in CALLS.items():
    cases.add_reference(f"kmed/{name}", call)
test_recorded = cases.as_test()
