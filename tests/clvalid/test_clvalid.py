import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.clvalid import _clvalid
from tests.fpc.shared import KINDS, STATES, in_r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies
from tests.plots.measuring import assert_legible

cases = Cases(__name__, judge="4.5")
BOTH = ["internal", "stability"]
THREE = ["hierarchical", "kmeans", "pam"]
EXACT = [*THREE, "diana", "agnes", "clara"]


def named(x):
    rows, columns = (
        map("{}{}".format, letter * n, range(n)) for letter, n in zip("rv", x.shape, strict=True)
    )
    return pd.DataFrame(x, list(rows), list(columns))


TIED = named(inputs.ratings(20, 4, seed=6))


def both(reader="", **options):
    """R's code and our function. A reader is the name of a function of the result."""
    options = {"nClust": [2, 4], "validation": BOTH} | options
    code = f"clValid::clValid(x{in_r(options)})"
    if "model" in options.get("clMethods", ()):  # R finds Mclust only on the search path
        attached = "attach(as.list(asNamespace('mclust')), name = 'model', warn.conflicts = FALSE)"
        quietly = f"capture.output(fit <- {code}); fit"
        code = f"local({{ {attached}; on.exit(detach('model')); {quietly} }})"
    if reader == "summary":
        return f"clValid::summary({code})", lambda x: print(r.summary(r.clValid(x, **options)))
    if reader:
        return f"clValid::{reader}({code})", lambda x: getattr(r, reader)(r.clValid(x, **options))
    return code, lambda x: r.clValid(x, **options)


code, call = both(nClust=[3, 2.5], clMethods=["Hier", "km"])
SLOTS = f"fit <- {code}; lapply(setNames(nm = slotNames(fit)), slot, object = fit)"
cases.add("slots", SLOTS, call, x=STATES)
cases.add_printed("print", code, call, x=STATES)
cases.add("summary", *both("summary", clMethods=THREE, verbose=True), x=STATES, value=False)
cases.add("summary/one", *both("summary", nClust=10, validation="int"), x=TIED, value=False)
cases.add("optimal", *both("optimalScores", clMethods=EXACT), x=TIED)
cases.add("clusters", *both("clusters", clMethods=["diana", "pam"]), x=STATES)
UNFOUND = {"nClust": [2, 6], "clMethods": ["fanny", "pam"], "validation": "internal"}
cases.add("unfound/summary", *both("summary", **UNFOUND), x=TIED, value=False)
cases.add("unfound/optimal", *both("optimalScores", **UNFOUND), x=TIED)
for id, (x, options) in {
    "methods": (TIED, {"clMethods": EXACT}),
    "fanny": (STATES, {"clMethods": "fanny"}),
    "model": (named(inputs.blobs(45, 3)), {"clMethods": "model", "nClust": [2, 3]}),
    "correlation": (STATES, {"clMethods": EXACT, "metric": "cor", "method": "complete"}),
    "manhattan": (TIED, {"clMethods": ["agnes", "clara"], "metric": "man", "method": "ward"}),
    "integers": (named(inputs.ratings(20, 3).astype(int) * 7), {"clMethods": THREE}),
    "missing": (TIED.mask(np.eye(20, 4, dtype=bool)), {"clMethods": ["hier", "pam", "clara"]}),
    "unnamed": (inputs.RATINGS, {"neighbSize": 3}),
    "options": (TIED, {"clMethods": "kmeans", "algorithm": "Lloyd", "iter_max": 30}),
    "ends": (STATES, {"nClust": [1, 14], "validation": "stability"}),
    "repeated centre": (named(inputs.DUPLICATES[:, [0, 1, 0]]), {"nClust": 5, "clMethods": "km"}),
    "no clusters": (TIED, {"nClust": 0}),
    "too many clusters": (TIED, {"nClust": 21}),
    "ward.D2": (TIED, {"method": "ward.D2"}),
    "text": (inputs.dataset("iris"), {}),
}.items():
    code, call = both("measures", **options)
    # As a promise, the argument would put S4's words before each error.
    code = f"fit <- {code.removeprefix('clValid::measures')}; clValid::measures(fit)"
    cases.add(f"measures/{id}", code, call, x=x, printed=id == "integers")
test_recorded = cases.as_test()


@live(
    25,
    judge="4.5",
    x=strategies.matrices(rows=(20, 45), columns=(4, 5), kinds=KINDS),
    methods=st.lists(st.sampled_from([*EXACT, "fanny"]), min_size=2, max_size=3, unique=True),
    metric=st.sampled_from(["euclidean", "manhattan", "correlation"]),
    linkage=st.sampled_from(["average", "single", "complete"]),
)
def test_live(x, methods, metric, linkage):
    if metric == "correlation":  # no row may be constant, whichever column is left out
        x = x + 7 * np.arange(x.shape[1]) * (np.arange(len(x))[:, None] % 3 - 0.5)
    options = {"clMethods": methods, "metric": metric, "method": linkage}
    code, call = both(**options)

    def ours(x):
        print(r.summary(fit := call(x)))
        return fit.measures

    assert_matches_r(f"fit <- {code}; clValid::summary(fit); fit@measures", ours, x=named(x))


@pytest.mark.live(judge="4.5")
def test_ward_is_ward_d(capsys):
    code, call = both("measures", clMethods=THREE, method="ward")
    ours = call(TIED)
    assert capsys.readouterr().err.count("renamed") == 1  # R says it for every tree
    assert_matches_r(f"suppressMessages({code})", lambda x: ours, x=TIED)


def test_threads_and_memory_change_nothing(monkeypatch):
    x, answers = named(inputs.ratings(400, 3)), set()
    for threads, room in (("1", 2**28), ("3", 0)):
        monkeypatch.setenv("RCOMPAT_NUM_THREADS", threads)
        monkeypatch.setattr(_clvalid, "_BYTES_TO_KEEP", room)
        answers.add(r.clValid(x, 3, THREE, BOTH).measures.values.tobytes())
    assert len(answers) == 1


def test_values_are_looked_up_by_name():
    table = r.measures(r.clValid(TIED, [4, 2], THREE, BOTH), ["Dunn", "AD"])
    array = np.asarray(table)
    assert array.shape == (2, 2, 3)
    assert table["AD", 2, "pam"] == table["AD", "2", "pam"] == array[1, 1, 2]
    assert table[:, :, "kmeans"].loc["Dunn", 4] == array[0, 0, 1]
    assert table.to_pandas().loc[("pam", "AD"), 4] == array[1, 0, 2]
    with pytest.raises(KeyError, match="3 is not one of 4, 2"):
        table["AD", 3]


def test_kmeans_is_stable_on_two_columns_where_r_fails():
    x = named(np.repeat([[0.0, 0], [9, 9]], 6, axis=0) + inputs.ratings(12, 2) / 10)
    assert r.clValid(x, 2, "kmeans").measures["APN", 2, "kmeans"] == 0


def test_the_plot_has_a_curve_for_each_method_in_each_panel():
    fit = r.clValid(TIED, [4, 2, 3], THREE, BOTH)
    figure = r.plot(fit, main="Ratings")
    assert [len(ax.lines) for ax in figure.axes] == [3] * 7
    assert_legible(figure)
    ax = r.plot(fit, "Dunn", legendLoc="topleft", pch=["1", "2", "3"])
    assert ax.lines[2].get_ydata().tolist() == fit.measures["Dunn", [2, 3, 4], "pam"].tolist()
    plt.close("all")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"clMethods": ["pam", "kmeens"]}, "clMethods='kmeens' is unknown"),
        ({"maxitems": 10}, "larger than 'maxitems'(?s:.*)maxitems=20"),
        (
            {"obj": named(np.array([[1, 1, 2], [1, 3, 2], [4, 1, 0]])), "metric": "cor"},
            "column 'v2'",
        ),
        ({"nClust": []}, "'nClust' .* it is empty"),
        ({"nClust": [1, 2], "validation": "internal"}, "'nClust' from 2 to 19"),
        ({"obj": r.dist(TIED)}, "it is a Dist"),
        ({"obj": TIED[["v0"]]}, "two or more columns"),
        ({"obj": TIED.mask(TIED == 5, np.inf)}, "row 'r.*is infinite"),
    ],
)
def test_bad_input(options, cause):
    with pytest.raises(r.RError, match=cause):
        r.clValid(**{"obj": TIED, "nClust": 2} | options)


@pytest.mark.parametrize("options", [{"clMethods": "sota"}, {"validation": "biological"}])
def test_what_is_not_implemented_is_named(options):
    with pytest.raises(NotImplementedError, match=next(iter(options.values()))):
        r.clValid(TIED, 2, **options)
