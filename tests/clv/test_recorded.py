"""The answers recorded from clv itself."""

import numpy as np
import pytest

import rcompat as r
from rcompat import clv
from tests.harness import Cases, inputs
from tests.harness import recorded_inputs as data
from tests.harness.recorded_inputs import cut, twelve_states

DIAMETERS = ["complete", "average", "centroid"]
SEPARATIONS = ["single", "complete", "average", "centroid", "aveToCent", "hausdorff"]
SHARES = {"Rand": clv.clv_Rand, "Jaccard": clv.clv_Jaccard, "FM": clv.clv_Folkes_Mallows}


def external(a, b):
    counts = clv.std_ext(a, b)
    shares = {name: share(counts) for name, share in SHARES.items()}
    return {"ext": counts, **shares, "confusion": clv.confusion_matrix(a, b)}


def similarity_by_seed(make_counts):
    def after(seed):
        r.set_seed(seed)
        return clv.similarity_index(make_counts()), r.runif(1)[0]

    return np.column_stack([after(seed) for seed in range(1, 9)])


def internal(x, labels, dist="euclidean"):
    scatter = clv.cls_scatt_data(x, labels, dist)
    return {
        "scatt": scatter,
        "Dunn": clv.clv_Dunn(scatter, DIAMETERS, SEPARATIONS),
        "DB": clv.clv_Davies_Bouldin(scatter, DIAMETERS, SEPARATIONS),
    }


def of_tree(x, method, k, dist="euclidean"):
    return internal(x, cut(x, method, k), dist)


def states(*labels, **options):
    return clv.cls_scatt_data(twelve_states(), labels * (12 // len(labels)), **options)


CALLS = {
    "ext_iris": lambda: external(cut(data.iris(), "average", 4), data.species()),
    "ext_tic": lambda: external(cut(data.tic(), "average", 3), cut(data.tic(), "ward.D2", 3)),
    "ext_random": lambda: external(r.sample(3, 60, True), r.sample(5, 60, True)),
    "ext_singletons": lambda: external([1, 2, 3, 4], [1, 2, 3, 4]),
    "ext_one_cluster": lambda: external([1] * 6, [1, 2] * 3),
    "ext_double_and_gap": lambda: external([1.0, 1, 2, 2, 2], [1, 3, 3, 3, 1]),
    "ext_from_vector": lambda: [share([10, 4, 6, 25]) for share in SHARES.values()],
    "similarity_iris": lambda: clv.similarity_index(
        clv.confusion_matrix(cut(data.iris(), "average", 3), data.species())
    ),
    "similarity_not_optimal": lambda: clv.similarity_index([[10, 9], [9, 0]]),
    "similarity_tall": lambda: clv.similarity_index([[5, 2], [1, 8], [7, 3]]),
    "similarity_coin": lambda: similarity_by_seed(lambda: [[5, 1], [5, 3]]),
    "similarity_ties": lambda: similarity_by_seed(lambda: r.sample(4, 20, True).reshape(5, 4).T),
    "scatt_usarrests": lambda: of_tree(data.arrests(), "ward.D2", 4),
    "scatt_manhattan": lambda: internal(data.iris(), data.species(), "manhattan"),
    "scatt_correlation": lambda: of_tree(data.gaussian(2, 30, 4), "complete", 3, "correlation"),
    "scatt_tic": lambda: of_tree(data.tic(), "ward.D2", 3),
    "scatt_singletons": lambda: of_tree(data.arrests(), "single", 4),
    "scatt_ties": lambda: internal(data.ties(3, 4, 30, 2), r.sample(3, 30, True)),
    "scatt_one_cluster": lambda: states(1),
    "scatt_label_gap": lambda: states(1, 3),
    "index_subset_order": lambda: clv.clv_Dunn(
        states(1, 2, 3), ["centroid", "foo", "complete"], ["hausdorff", "single"]
    ),
    "error_index_label_gap": lambda: clv.clv_Dunn(states(1, 3), "complete", "single"),
    "error_index_one_cluster": lambda: clv.clv_Davies_Bouldin(states(1), "complete", "single"),
    "error_index_name": lambda: clv.clv_Dunn(states(1, 2, 3), "comp", "single"),
    "error_scatt_length": lambda: clv.cls_scatt_data(twelve_states(), [1, 2, 3]),
    "error_scatt_dist": lambda: states(1, 2, 3, dist="maximum"),
    "error_ext_length": lambda: clv.std_ext([1, 2, 3], [1, 2, 3, 4]),
    "error_ext_zero": lambda: clv.std_ext([0, 1, 2], [1, 2, 3]),
    "error_ext_factor": lambda: clv.std_ext(r.data("iris")["Species"], r.data("iris")["Species"]),
    "error_similarity_double": lambda: clv.similarity_index(np.eye(2)),
}

cases = Cases(__name__, judge="4.4")
for name, call in CALLS.items():
    cases.add_reference(f"clv/{name}", call)
cases.add_departure("clv/ext_overflow")
cases.add_departure("clv/error_integer_data")
test_recorded = cases.as_test()


@pytest.mark.filterwarnings("error")
def test_pair_counts_do_not_overflow_as_they_do_in_r():
    theirs = cases.recorded("clv/ext_overflow")["value"]["list"]
    counts = clv.std_ext(np.tile([1, 2], 60000), np.tile([1, 2], 60000))
    assert {name: {"double": [count]} for name, count in counts.items()} == theirs["ext"]["list"]
    assert theirs["Rand"] == {"double": [None]}
    assert clv.clv_Rand(counts) == 1


def test_whole_numbers_are_accepted_though_r_refuses_them():
    assert "not double type" in cases.recorded("clv/error_integer_data")["error"]
    x, labels = inputs.tic2021(), [1, 2, 3] * 9
    assert internal(x, labels)["DB"].equals(internal(x.astype(float), labels)["DB"])
