from functools import partial

import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

USA = r.data("USArrests").head(7)
COV = r.cov(USA).to_numpy()
MATRIX = "= if (is.data.frame(covmat)) as.matrix(covmat) else covmat"
CONSTANT = np.column_stack([np.arange(4.0), np.ones(4)])

cases = Cases(__name__, judge="4.5")


def add(name, **options):
    given = ", ".join(f"{key} = {key}" for key in options)
    cases.add(
        name, f"princomp({given.replace('= covmat', MATRIX)})", r.princomp, printed=True, **options
    )


add("covariances", x=USA)
add("correlations", x=USA, cor=True)
add("signs left", x=inputs.RATINGS[:8], fix_sign=False, scores=False)
add("one column", x=[1.0, 4, 2])
add("subset", x=USA, subset=[7, 1, 2, 3, 5], scores=False)
add("subset of flags", x=USA, subset=np.arange(7) > 1)
add("covmat", covmat=COV, cor=True)
add("covmat and x", x=USA, covmat=r.cov(USA), cor=True)
add("covmat list", x=USA.to_numpy(), covmat={"cov": COV, "n.obs": np.int64(7), "center": COV[0]})
add("covmat/vector", covmat=COV[0])
add("covmat/oblong", covmat=COV[:2])
add("covmat/indefinite", covmat=np.array([[1, 2], [2, 1.0]]))
add("constant", x=CONSTANT)
add("constant/cor", x=CONSTANT, cor=True)
add("wide", x=USA[:3])
add("one row", x=[1.0])
add("missing", x=inputs.WITH_NA)
cases.add("text", "princomp(iris)", lambda: r.princomp(r.data("iris")))
cases.add(
    "formula", "princomp(~ Murder + Rape, data = x)",
    lambda x: r.princomp("~ Murder + Rape", data=x), x=USA,
)  # fmt: skip
for name, (code, python) in {
    "summary": ("summary(fit)", r.summary),
    "summary/loadings": ("summary(fit, TRUE, 0.4)", lambda fit: r.summary(fit, True, 0.4)),
    "loadings": ("loadings(fit)", r.loadings),
}.items():
    for p in (1, 4):
        cases.add(
            f"{name}/{p}", f"fit <- princomp(x, TRUE, FALSE); {code}",
            lambda x, python=python: python(r.princomp(x, True, False)), x=USA.iloc[:, :p],
            printed=True,
        )  # fmt: skip
for name, new in {
    "reordered": USA.iloc[:2, ::-1],
    "lacking": USA.iloc[:, :3],
    "row": COV[0],
}.items():
    cases.add(
        f"predict/{name}", "predict(princomp(x, cor = TRUE), new)",
        lambda x, new: r.predict(r.princomp(x, cor=True), new), x=USA, new=new,
    )  # fmt: skip

DRAWN = """
dev.control("enable"); biplot({fit}{options}); steps <- lapply(recordPlot()[[1]], `[[`, 2)
of <- function(name) Filter(function(step) identical(step[[1]]$name, name), steps)
places <- function(step) unname(c(step[[2]]$x, step[[2]]$y))
text <- of("C_text"); window <- of("C_plot_window"); arrows <- of("C_arrows")[[1]]
list(
  rows = places(text[[1]]), variables = places(text[[2]]),
  tips = unname(c(arrows[[4]], arrows[[5]])),
  labels = as.character(c(text[[1]][[3]], text[[2]][[3]])),
  limits = unlist(lapply(window, function(step) lapply(step[2:3], extendrange, f = 0.04)))
)
"""


def drawn(function, x, **options):
    ax, n = r.biplot(function(x), **options), len(x)
    ax.figure.canvas.draw()
    top, right = ax.child_axes
    ratio = np.ptp(top.get_xlim()) / np.ptp(ax.get_xlim())
    texts = [text for text in ax.texts if text.get_text()]
    places = np.array([text.get_position() for text in texts])
    return {
        "rows": places[:n].ravel("F"),
        "variables": places[n:].ravel("F") * ratio,
        "tips": np.ravel([text.xy for text in ax.texts if not text.get_text()], "F") * ratio,
        "labels": [text.get_text() for text in texts],
        "limits": np.ravel([ax.get_xlim(), ax.get_ylim(), top.get_xlim(), right.get_ylim()]),
    }


for name, (function, x, options) in {
    "princomp": ("princomp", USA, {}),
    "prcomp": ("prcomp", USA, {"scale": 0, "expand": 2}),
    "unnamed": (
        "princomp",
        inputs.RATINGS[:6],
        {"choices": [3, 1], "scale": 0.5, "pc_biplot": True},
    ),
    "limits": ("princomp", USA, {"xlim": [-1, 0.5], "xlabs": list("abcdefg")}),
    "three choices": ("princomp", USA, {"choices": [1, 2, 3]}),
    "large scale": ("princomp", USA, {"scale": 2}),
}.items():
    given = "".join(f", {key.replace('_', '.')} = {key}" for key in options)
    cases.add(
        f"biplot/{name}", DRAWN.format(fit=f"{function}(x)", options=given),
        partial(drawn, getattr(r, function)),
        x=x, tolerance=1e-9, **options,
    )  # fmt: skip
test_recorded = cases.as_test()


@live(80, judge="4.5", x=strategies.matrices((2, 60), (1, 36)), cor=st.booleans())
def test_live(x, cor):
    assert_matches_r("princomp(x, cor)", r.princomp, x=x, cor=cor, printed=True)


@pytest.mark.parametrize("draw", [r.screeplot, r.plot])
def test_the_scree_plot_shows_the_variances(draw):
    fit = r.princomp(USA, cor=True)
    assert [bar.get_height() for bar in draw(fit, npcs=3).patches] == list(
        fit.sdev[:3] * fit.sdev[:3]
    )
    assert draw(fit, type="lines").lines[0].get_ydata().tolist() == list(fit.sdev * fit.sdev)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r.biplot(r.prcomp(USA, retx=False)), "no scores"),
        (lambda: r.biplot(r.prcomp(USA), [1, 5]), "from 1 to 4"),
        (lambda: r.biplot(r.princomp(CONSTANT)), "no variance"),
        (lambda: r.biplot(r.prcomp(USA), xlabs=["a"]), "'xlabs' has length 1"),
        (lambda: r.biplot(USA), "no applicable method"),
        (lambda: r.princomp(USA, subset=[0, 1]), "from 1 to 7"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()


def test_scale_is_disregarded_as_in_r_but_with_advice():
    with pytest.warns(r.RWarning, match="‘scale’ will be disregarded: use cor=True"):
        assert r.princomp(USA, scale=True).sdev.equals(r.princomp(USA).sdev)
