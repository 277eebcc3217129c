"""The answers recorded from flexclust itself."""

import dataclasses

import numpy as np

import rcompat as r
from rcompat.flexclust import info, kcca, kccaFamily
from tests.harness import Cases
from tests.harness import recorded_inputs as data
from tests.harness.recorded_inputs import arrests, tic, ties, twelve_states

MEDIANS = {"family": kccaFamily("kmedians")}
SPREAD = {"control": {"initcent": "kmeanspp"}}
SLOTS = (
    "k", "centers", "cluster", "second", "iter", "converged", "clusinfo", "clsim", "xcent",
    "totaldist",
)  # fmt: skip


def fit(x, seed, k, **options):
    r.set_seed(seed)
    return kcca(x, k, **options)


def slots(result, names):
    return {
        name: result.clusinfo.to_dict("list") if name == "clusinfo" else result[name]
        for name in names
    }


def run(x, seed, k, names=SLOTS, **options):
    return slots(fit(x, seed, k, **options), names) | {"next_runif": r.runif(1)}


def cldist_xrange():
    result = fit(twelve_states(), 17, 3, **MEDIANS)
    return slots(result, ["cldist", "xrange"]) | {"distsum": info(result, "distsum")}


def summary():
    result = fit(arrests(), 19, 3, **MEDIANS)
    as_typed_in_r = 'flexclust::kcca(x = x, k = 3, family = flexclust::kccaFamily("kmedians"))'
    print(r.summary(dataclasses.replace(result, call=as_typed_in_r)))
    return result.clusinfo.to_dict("list")


def with_a_hole():
    x = twelve_states()
    x.iloc[0, 0] = np.nan
    return x


CALLS = {
    "kmeans_usarrests": lambda: run(arrests(), 1, 4),
    "kmeans_iris": lambda: run(data.iris(), 2, 3),
    "kmeans_ties": lambda: run(ties(1, 4, 50, 2), 3, 4),
    "kmeans_pp_ruspini": lambda: run(data.ruspini(), 4, 4, **SPREAD),
    "kmeans_pp_ties": lambda: run(ties(2, 4, 50, 3), 5, 5, **SPREAD),
    "kmedians_usarrests": lambda: run(arrests(), 6, 3, **MEDIANS),
    "kmedians_iris": lambda: run(data.iris(), 7, 4, **MEDIANS),
    "kmedians_pp_faithful": lambda: run(data.eruptions(), 8, 3, **MEDIANS, **SPREAD),
    "kmedians_ties": lambda: run(ties(3, 4, 50, 3), 9, 4, **MEDIANS),
    "kmedians_ties_iter_max": lambda: run(
        ties(4, 4, 40, 2), 10, 3, **MEDIANS, control={"iter.max": 5}
    ),
    "given_centers": lambda: run(arrests(), 11, arrests().iloc[[0, 9, 19]]),
    "given_labels": lambda: run(arrests(), 12, data.cut(arrests(), "complete", 4)),
    "empty_cluster_dropped": lambda: run(
        arrests(), 13, [arrests().iloc[0], [100] * 4, arrests().iloc[14]]
    ),
    "iter_max_one": lambda: run(arrests(), 14, 4, control={"iter.max": 1}),
    "converged_at_limit": lambda: slots(
        fit(twelve_states(), 15, 12, control={"iter.max": 2}), ["iter", "converged"]
    ),
    "simple": lambda: run(
        arrests(), 16, 3, ["centers", "cluster", "cldist", "clusinfo"], simple=True
    ),
    "cldist_xrange": cldist_xrange,
    "predict": lambda: r.predict(fit(arrests(), 18, 3), arrests().head(10) / 2),
    "summary": summary,
    "error_k_one": lambda: kcca(twelve_states(), 1),
    "error_k_large": lambda: kcca(twelve_states(), 13),
    "error_duplicate_centers": lambda: kcca(twelve_states(), twelve_states().iloc[[0, 0]]),
    "error_center_columns": lambda: kcca(twelve_states(), twelve_states().iloc[:2, :2]),
    "error_one_center_left": lambda: kcca(twelve_states(), [twelve_states().iloc[0], [1e4] * 4]),
    "error_missing": lambda: kcca(with_a_hole(), 2),
    "error_control": lambda: kcca(twelve_states(), 2, control={"foo": 1}),
}
ON_TIC = {"kmeans": {}, "kmeans_pp": SPREAD, "kmedians": MEDIANS, "kmedians_pp": MEDIANS | SPREAD}

cases = Cases(__name__, judge="4.5")
for name, call in CALLS.items():
    cases.add_reference(f"flexclust/{name}", call)
for name, options in ON_TIC.items():
    # A median, or the mean of one row, would put cells of the table in the fixture.
    cases.add_reference(
        f"flexclust/{name}_tic",
        lambda options=options: run(tic(), 123, 3, **options),
        ignore=["centers", "xcent"],
    )
test_recorded = cases.as_test()
