import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat._core import progress
from rcompat.mclust import Mclust, emControl, mclustBIC, priorControl
from tests.harness import Cases, Input, assert_matches_r, inputs, live, strategies
from tests.harness.portable import normals
from tests.mclust.samples import (
    FAITHFUL,
    MULTIVARIATE,
    TOLERANCE,
    UNIVARIATE,
    UNNAMEABLE,
    in_mclust,
    overlapping,
)

TWO, ONE = overlapping(24, 2, seed=4), overlapping(24, 1).ravel()
NAMED = pd.DataFrame(overlapping(30, 3), [f"r{row}" for row in range(30)], ["a", "b", "c"])
NOISE = [1, 8, 15, 22]
# The table has tests of its own.
ELSEWHERE = ("BIC", "data", *UNNAMEABLE)
# The signs of axes follow LAPACK's rounding. `sigma`, which is made from them, is compared.
AXES = ("parameters$variance$orientation",)

cases = Cases(__name__)


def add(id, code, python, ignore=(), **given):
    ignore = (*ELSEWHERE, *AXES, *ignore)
    cases.add(id, in_mclust(code), python, tolerance=TOLERANCE, ignore=ignore, **given)


def add_summary(id, code, python, **given):
    cases.add_printed(
        f"summary/{id}",
        in_mclust(f"summary({code}, parameters = TRUE)"),
        lambda **given: r.summary(python(**given), parameters=True),
        **given,
    )


def fit(x, G=None, model=None):
    return Mclust(x, G, model)


for model in MULTIVARIATE:
    add(f"models/{model}", "Mclust(x, G, model)", fit, x=NAMED, G=3, model=model)
for model, G in (("VVI", 1), ("VVI", 2), ("VVI", 4), ("EEI", 2), ("EEE", 2), ("EEE", 4)):
    cases.add_printed(
        f"parameters/{model}/{G}",
        in_mclust("Mclust(x, G, model)$parameters"),
        lambda x, G, model: Mclust(x, G, model).parameters,
        x=overlapping(60, 2, seed=3),
        G=G,
        model=model,
    )
for model in UNIVARIATE:
    add(f"models/{model}", "Mclust(x, G, model)", fit, x=ONE, G=2, model=model)
for model, x in {"E": ONE, "VII": TWO, "EVI": TWO, "VEV": TWO}.items():
    add(f"single/{model}", "Mclust(x, G, model)", fit, x=x, G=1, model=model, printed=True)
    add_summary(f"single/{model}", "Mclust(x, G, model)", fit, x=x, G=1, model=model)
for name, x in {"iris": inputs.IRIS, "faithful": FAITHFUL}.items():
    add(name, "Mclust(x)", fit, ("z", "uncertainty"), x=x, printed=True)
    add_summary(name, "Mclust(x)", fit, x=x)
add("factor_column", "Mclust(x, G)", fit, ("z", "uncertainty"), x=inputs.dataset("iris"), G=2)
add_summary("E", "Mclust(x, G, model)", fit, x=ONE, G=3, model="E")
add(
    "nothing_fits",
    "Mclust(x, 12, 'VVV', warn = TRUE)",
    lambda x: Mclust(x, 12, "VVV", warn=True),
    x=TWO,
)
add(
    "at_the_end",
    "Mclust(x, 1:2, 'EII', warn = TRUE)",
    lambda x: Mclust(x, [1, 2], "EII", warn=True),
    x=TWO,
)

VARIANTS = {
    "equal_proportions": (
        "3, 'VII', control = emControl(equalPro = TRUE)",
        {"G": 3, "modelNames": "VII", "control": emControl(equalPro=True)},
    ),
    "noise": (
        f"2, 'EEI', initialization = list(noise = c{tuple(NOISE)})",
        {"G": 2, "modelNames": "EEI", "initialization": {"noise": NOISE}},
    ),
    "only_noise": (
        f"0:1, initialization = list(noise = c{tuple(NOISE)}), Vinv = 0.5",
        {"G": [0, 1], "initialization": {"noise": NOISE}, "Vinv": 0.5},
    ),
    "prior": (
        "2, 'VVV', priorControl(shrinkage = 0.1, mean = c(1, 2))",
        {"G": 2, "modelNames": "VVV", "prior": priorControl(shrinkage=0.1, mean=[1, 2])},
    ),
}
for name, (arguments, options) in VARIANTS.items():
    code, python = f"Mclust(x, {arguments})", lambda x, options=options: Mclust(x, **options)
    add(name, code, python, x=TWO, printed=True)
    add_summary(name, code, python, x=TWO)
add(
    "summary/components",
    "summary(Mclust(x, 2), classification = FALSE)",
    lambda x: r.summary(Mclust(x, 2), classification=False),
    ("variance@dimnames", "classification@names"),
    x=NAMED,
    printed=True,
)


def many_rows(d):
    code = f"{{set.seed(5); matrix(rnorm(2100 * {d}), 2100) + 2.5 * (0:2099 %% 3)}}"
    shifts = 2.5 * (np.arange(2100) % 3)[:, None]
    return Input(code, lambda: normals(2100 * d, r.Rng(5)).reshape(d, 2100).T + shifts)


for d, model in ((1, "V"), (2, "EEE")):
    add(
        f"many_rows/{d}",
        "Mclust(x, G, model)",
        fit,
        ("z", "uncertainty"),
        x=many_rows(d),
        G=[2, 3],
        model=model,
    )
add(
    "many_rows/noise",
    "Mclust(x, 2, 'V', initialization = list(noise = 1:30))",
    lambda x: Mclust(x, 2, "V", initialization={"noise": range(1, 31)}),
    ("z", "uncertainty"),
    x=many_rows(1),
)
for name, (x, new) in {
    "named": (NAMED, NAMED[:4] + 1),
    "one": (ONE, [0.5, 3]),
    "own": (TWO, TWO),
}.items():
    add(
        f"predict/{name}",
        "predict(Mclust(x, 2), new)",
        lambda x, new: r.predict(Mclust(x, 2), new),
        ("classification@names",),
        x=x,
        new=new,
    )
for name, given in {
    "missing": {"x": np.vstack([TWO, [1, np.nan]]), "G": None, "model": None},
    "infinite": {"x": np.append(ONE, np.inf), "G": 1, "model": None},
    "too_many_groups": {"x": TWO, "G": 25, "model": None},
    "no_groups": {"x": TWO, "G": 0, "model": None},
    "unknown_model": {"x": TWO, "G": 2, "model": "vvv"},
    "univariate_model": {"x": TWO, "G": None, "model": "E"},
    "multivariate_model": {"x": ONE, "G": 2, "model": "VVV"},
    "identical_rows": {"x": inputs.IDENTICAL, "G": None, "model": None},
}.items():
    add(f"refused/{name}", "Mclust(x, G, model)", fit, **given)
cases.add_printed(
    "printed/variance",
    in_mclust("Mclust(x, 2, 'VII')$parameters$variance"),
    lambda x: Mclust(x, 2, "VII").parameters.variance,
    x=NAMED,
)
test_recorded = cases.as_test()


@live(
    30,
    d=st.integers(1, 4),
    seed=strategies.seeds,
    G=st.integers(1, 3),
    model=st.sampled_from(MULTIVARIATE),
    prior=st.booleans(),
    noise=st.booleans(),
    subset=st.booleans(),
)
def test_live(d, seed, G, model, prior, noise, subset):
    prior = prior and model not in ("VEE", "EVE", "VVE", "EVV")
    # With one Gaussian these two take the polar factor of a singular matrix, which is not unique.
    G = max(G, 2) if noise and model in ("EVE", "VVE") else G
    start = {
        "noise": NOISE if noise else None,
        "subset": list(range(140, 9, -1)) if subset else None,
    }
    assert_matches_r(
        in_mclust("Mclust(x, G, model, prior, initialization = start)"),
        lambda x, G, model, prior, start: Mclust(x, G, model, prior, initialization=start),
        x=overlapping(150, d, seed),
        G=G,
        model=model if d > 1 else model[0],
        prior=priorControl() if prior else None,
        start=start,
        tolerance=TOLERANCE,
        ignore=(*ELSEWHERE, *AXES, "uncertainty"),  # 1 - z has no relative accuracy near 0
    )


@pytest.mark.parametrize("model", ["VEE", "EVE", "VVE", "EEV", "VEV", "EVV"])
def test_the_orientation_rebuilds_sigma(model):
    variance = Mclust(NAMED.to_numpy(), 2, model).parameters.variance
    for k in range(2):
        axes = variance.orientation[..., k] if model[2] == "V" else variance.orientation
        shape = variance.shape[:, k] if model[1] == "V" else variance.shape
        scale = variance.scale[k] if model[0] == "V" else variance.scale
        assert np.allclose(scale * axes * shape @ axes.T, variance.sigma[:, :, k])


def test_keeps_the_index_and_pickles():
    x = NAMED.set_axis([7] * 30)
    model = pickle.loads(pickle.dumps(Mclust(x, 2, "EEE")))
    for part in (model.classification, model.uncertainty, model.z, r.predict(model).z):
        assert part.index.equals(x.index)


def test_a_private_stream_leaves_the_global_one_alone():
    r.set_seed(1)
    x, expected = many_rows(1).make(), r.runif(1, rng=r.Rng(1))
    subset = Mclust(x, 1, rng=r.Rng(2)).BIC.initialization.subset
    assert np.array_equal(subset, r.sample(2100, 2000, rng=r.Rng(2)))
    assert r.runif(1) == expected


@pytest.mark.parametrize("verbose", [True, False])
def test_progress_bar(verbose, monkeypatch, capsys):
    monkeypatch.setattr(progress, "DELAY_SECONDS", -1)
    monkeypatch.setattr(progress, "is_watched", lambda: True)
    Mclust(TWO, 2, verbose=verbose)
    assert ("mclustBIC" in capsys.readouterr().err) == verbose


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Mclust(NAMED.assign(d="text")), "column 'd' holds text"),
        (lambda: Mclust(NAMED.assign(b=np.nan)), "row 'r0', column 'b' is missing"),
        (lambda: Mclust(TWO[:0]), "empty"),
        (lambda: Mclust(TWO[:1]), "at least 2"),
        (lambda: Mclust(TWO * 1e200), "need rescaling"),
        (lambda: Mclust(np.ones(9)), "all the same"),
        (lambda: Mclust(TWO, 30), "30 or more groups, but there are only 24 rows"),
        (lambda: Mclust(TWO, 2, "XXX"), "for G = 1"),
        (lambda: Mclust(TWO, 2, "EVE", priorControl()), "no prior for EVE"),
        (lambda: Mclust(TWO, 2, "VVV", priorControl(scale=2)), "2 x 2 matrix"),
        (lambda: Mclust(TWO, prior=priorControl(mean=[1])), "2 finite number"),
        (lambda: Mclust(TWO, control=emControl(tol=-1)), "tol is negative"),
        (lambda: Mclust(TWO, initialization={"subset": [0, 1]}), "rows are 1 to 24"),
        (lambda: Mclust(TWO, initialization={"noise": [True]}), "24 observations"),
        (lambda: Mclust(TWO, initialization={"noise": [True] * 24}), "no rows to cluster"),
        (lambda: Mclust(TWO, initialization={"hcPairs": np.ones((2, 23))}), "two separate groups"),
        (lambda: Mclust(TWO, initialization={"start": 1}), "use 'hcPairs'"),
        (lambda: Mclust(TWO[:9], x=mclustBIC(TWO, 1)), "made from 24 x 2"),
        (lambda: r.predict(Mclust(TWO, 1), [1, 2]), "1 column"),
        (lambda: r.predict(Mclust(TWO, 2), [[1e200, 0]]), "row 1 is too far"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()


def test_arguments_may_be_abbreviated():
    report = r.summary(Mclust(TWO, 2, model="EEE"), parameter=True)
    assert str(report) == str(r.summary(Mclust(TWO, 2, "EEE"), parameters=True))
