"""The answers recorded from NbClust itself."""

import rcompat as r
from rcompat.nbclust import NbClust
from tests.harness import Cases
from tests.harness import recorded_inputs as data
from tests.harness.recorded_inputs import arrests, ruspini, tic

WITHOUT_CRITICAL_VALUES = [
    "kl", "ch", "hartigan", "ccc", "scott", "marriot", "trcovw", "tracew", "friedman", "rubin",
    "cindex", "db", "silhouette", "ratkowsky", "ball", "ptbiserial", "mcclain", "gamma", "gplus",
    "tau", "dunn", "sdindex", "sdbw",
]  # fmt: skip


def raw():
    return r.data("USArrests")


def call(make_data, method, index="all", **options):
    return lambda: NbClust(make_data(), method=method, index=index, **options)


def each_alone(x, method, indices, **options):
    results = {index: NbClust(x, method=method, index=index, **options) for index in indices}
    return {index: dict(result.items()[:-1]) for index, result in results.items()}


def uniform_after(method, index):
    r.set_seed(5)
    NbClust(arrests(), max_nc=4, method=method, index=index)
    return r.runif(1)[0]


CALLS = {
    "tic_average": call(tic, "average"),
    "tic_kmeans": call(tic, "kmeans"),
    "tic_ward": call(tic, "ward.D2", "alllong", max_nc=8),
    "usarrests_kmeans": call(arrests, "kmeans", "alllong", max_nc=6),
    "usarrests_complete": call(arrests, "complete", "alllong", max_nc=7),
    "usarrests_single": call(arrests, "single", "alllong", max_nc=6),
    "iris_ward_d": call(data.iris, "ward.D", max_nc=6),
    "faithful_median": call(data.eruptions, "median", distance="maximum", max_nc=5),
    "single_indices": lambda: each_alone(
        data.gaussian(2, 30, 3), "ward.D2", WITHOUT_CRITICAL_VALUES, max_nc=5
    ),
    "critical_indices": lambda: each_alone(
        arrests(), "average", ["duda", "pseudot2", "beale", "gap"], max_nc=6
    ),
    "alpha_beale": call(arrests, "ward.D2", "beale", max_nc=8, alphaBeale=0.2),
    "hubert": call(arrests, "average", "hubert", max_nc=5),
    "dindex": call(arrests, "average", "dindex", max_nc=5),
    "frey_below_range": call(arrests, "average", "frey", max_nc=4),
    "min_nc_one": lambda: each_alone(
        arrests(), "average", ["ch", "hartigan", "ccc", "duda", "ball", "gap"], min_nc=1, max_nc=4
    ),
    "diss_only": lambda: NbClust(
        None, r.dist(arrests(), "manhattan"), None, max_nc=5, method="average", index="silhouette"
    ),
    "diss_and_data": lambda: NbClust(
        arrests(), r.dist(arrests(), "canberra"), None, max_nc=5, method="complete"
    ),
    "missing_rows": call(lambda: r.data("votes.repub").iloc[:, 21:27], "complete", "ch", max_nc=5),
    "seed_after": lambda: [
        uniform_after(*each) for each in [("kmeans", "ch"), ("average", "gap"), ("average", "ch")]
    ],
    "error_no_method": call(raw, None),
    "error_method": call(raw, "ward"),
    "error_index": call(raw, "average", "KL"),
    "error_distance": call(raw, "average", distance="cosine"),
    "error_range": call(raw, "average", max_nc=3),
    "error_kmeans_one": call(raw, "kmeans", "ch", min_nc=1),
    "error_diss_and_distance": lambda: NbClust(raw(), r.dist(raw()), method="average"),
    "error_needs_data": lambda: NbClust(None, r.dist(raw()), None, method="average", index="ch"),
    "error_no_k_found": call(ruspini, "ward.D2", "duda", max_nc=3),
    "error_max_nc": call(data.twelve_states, "average", "ch", max_nc=12),
    "error_singular": call(lambda: arrests().assign(zero=0), "average", max_nc=4),
}
WARNING_ONCE = {
    "ties_shifted_best": call(
        lambda: data.ties(1, 5, 35, 3), "complete", "alllong", distance="manhattan", max_nc=5
    ),
    "one_column": call(lambda: arrests()["Murder"], "average", "ch", max_nc=4),
}
# Four decimals of these determinants and variances are more figures than LAPACK gets right.
UNSCALED = {
    "usarrests_raw_mcquitty": call(
        raw, "mcquitty", "alllong", distance="manhattan", min_nc=3, max_nc=7
    ),
    "ruspini_centroid": call(ruspini, "centroid", max_nc=6),
}
TOLERANCE = 1e-11

cases = Cases(__name__, judge="4.4")
for name, python in CALLS.items():
    cases.add_reference(f"NbClust/{name}", python)
for name, python in WARNING_ONCE.items():
    cases.add_reference(f"NbClust/{name}", python, warns_once=True)
for name, python in UNSCALED.items():
    cases.add_reference(f"NbClust/{name}", python, tolerance=TOLERANCE)
test_recorded = cases.as_test()
