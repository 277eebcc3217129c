"""The answers recorded from clValid itself."""

import numpy as np
import pandas as pd
import pytest

import rcompat as r
from tests.harness import Cases, inputs
from tests.harness import recorded_inputs as data
from tests.harness.recorded_inputs import cut, twelve_states

THREE = [1, 2, 3] * 4


def both(x, labels):
    d = r.dist(x)
    return {"dunn": r.dunn(d, labels), "connectivity": r.connectivity(d, labels)}


def of_tree(x, method, k):
    return both(x, cut(x, method, k))


def of_tic(index, k):
    d = inputs.tic_dist()
    return index(d, r.cutree(r.hclust(d, "average"), k))


def square_matrix():
    x = data.arrests()
    d, labels = r.as_matrix(r.dist(x, "maximum")), cut(x, "average", 3)
    return [r.dunn(d, labels), r.connectivity(d, labels)]


def from_data(x, labels, **options):
    return [index(clusters=labels, Data=x, **options) for index in (r.dunn, r.connectivity)]


def data_methods():
    x, methods = data.arrests(), ("euclidean", "manhattan", "maximum", "canberra")
    return pd.DataFrame({m: from_data(x, cut(x, "complete", 3), method=m) for m in methods})


def data_with_na():
    x = r.data("votes.repub").iloc[:, 14:31]
    return from_data(x, cut(x, "average", 3))


def neighb_sizes():
    x = data.gaussian(3, 30, 3)
    return [r.connectivity(r.dist(x), cut(x, "complete", 4), neighbSize=m) for m in (2, 5, 20, 29)]


def states():
    return r.dist(twelve_states())


CALLS = {
    **{f"dunn_tic_k{k}": lambda k=k: of_tic(r.dunn, k) for k in range(2, 6)},
    "connectivity_tic": lambda: [of_tic(r.connectivity, k) for k in range(2, 6)],
    "usarrests": lambda: of_tree(data.arrests(), "ward.D2", 4),
    "iris": lambda: both(data.iris(), data.species()),
    "ruspini": lambda: of_tree(data.ruspini(), "complete", 5),
    "ties_duplicates": lambda: both(data.ties(1, 4, 40, 2), r.sample(3, 40, replace=True)),
    "ties_tree": lambda: of_tree(data.ties(2, 4, 40, 3), "average", 4),
    "some_singletons": lambda: of_tree(data.arrests(), "single", 5),
    "all_singletons": lambda: both(twelve_states(), range(1, 13)),
    "one_cluster": lambda: both(twelve_states(), np.ones(12)),
    "label_zero": lambda: both(twelve_states(), [0, 1, 2] * 4),
    "square_matrix": square_matrix,
    "data_methods": data_methods,
    "data_with_na": data_with_na,
    "distance_wins_over_data": lambda: r.dunn(
        r.dist(twelve_states(), "manhattan"), THREE, Data=twelve_states()
    ),
    "dunn_na_between": lambda: r.dunn(data.with_missing(states(), 1), THREE),
    "dunn_na_within": lambda: r.dunn(data.with_missing(states(), 3), THREE),
    "neighb_sizes": neighb_sizes,
    "neighb_too_large": lambda: r.connectivity(states(), THREE, neighbSize=12),
    "connectivity_factor": lambda: r.connectivity(r.dist(data.iris()), r.data("iris")["Species"]),
    "error_neighb_one": lambda: r.connectivity(states(), THREE, neighbSize=1),
    "error_dunn_no_input": lambda: r.dunn(clusters=[1, 2, 3]),
    "error_connectivity_no_input": lambda: r.connectivity(clusters=[1, 2, 3]),
    "error_dunn_factor": lambda: r.dunn(r.dist(data.iris()), r.data("iris")["Species"]),
    "error_dunn_long_labels": lambda: r.dunn(states(), [1, 2, 3] * 5),
    "error_method": lambda: r.dunn(clusters=THREE, Data=twelve_states(), method="correlation"),
}

cases = Cases(__name__, judge="4.5")
for name, call in CALLS.items():
    cases.add_reference(f"clValid/{name}", call)
cases.add_reference(
    "clValid/label_gaps", lambda: both(twelve_states(), [2, 4, 7] * 4), warns_once=True
)
cases.add_departure("clValid/dunn_short_labels")
test_recorded = cases.as_test()


def test_too_few_labels_are_refused_where_r_leaves_out_the_last_rows():
    with pytest.raises(r.RError, match="length 9, but there are 12"):
        r.dunn(states(), THREE[:9])
    theirs = cases.recorded("clValid/dunn_short_labels")["value"]["double"]
    with pytest.warns(r.PitfallWarning):
        assert [r.dunn(states(), [*THREE[:9], 0, 0, 0])] == theirs
