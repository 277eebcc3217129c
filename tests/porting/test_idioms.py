"""What R's help pages and tutorials type, retyped as a reader would guess it."""

import numpy as np
import pandas as pd
import pytest

import rcompat as r
from rcompat.factoextra import fviz_cluster, fviz_dend, fviz_nbclust, hcut
from tests.harness import Cases, inputs

POINTS = inputs.blobs(9, 2)
TABLE = pd.DataFrame(POINTS, columns=["a", "b"])
CONSTANT = pd.DataFrame({"a": [1, np.nan, 3, 4], "b": [2, 2, np.nan, 2], "c": np.nan})
STATES = r.data("USArrests").head(8)

cases = Cases(__name__)


def add_console(id, r_code, python, digits=None, **given):
    cases.add(
        id,
        f"print(short_call({r_code}){f', digits = {digits}' if digits else ''})",
        lambda **arguments: r.print(python(**arguments), digits),
        value=False,
        **given,
    )


ABBREVIATED = {
    "clusGap(x, FUN = pam, K = 3, B = 2, verbose = FALSE)": lambda x: r.clusGap(
        x, FUN=r.pam, K=3, B=2
    ),
    "prcomp(x, scale = TRUE, rank = 1)": lambda x: r.prcomp(x, scale=True, rank=1),
    "pam(x, 2, trace = 1)$cluster": lambda x: r.pam(x, 2, trace=1).cluster,
    "agnes(x, method = 'flex', par.meth = 0.6)": lambda x: r.agnes(x, method="flex", par_meth=0.6),
    "factoextra::fviz_nbclust(x, FUN = pam, k.max = 3)$data$y": lambda x: np.array(
        fviz_nbclust(x, FUN=r.pam, k_max=3, plot=False)["y"]
    ),
}
DEFAULT_INDEX = {
    "pam(x, 2)$medoids": lambda x: r.pam(x, 2).medoids,
    "clara(x, 2)$medoids": lambda x: r.clara(x, 2).medoids,
    "pam(x, 2)$silinfo$widths[1:3, ]": lambda x: r.pam(x, 2).silinfo.widths[:3],
    "silhouette(pam(x, 2))[, 3]": lambda x: r.silhouette(r.pam(x, 2))["sil_width"],
    "factoextra::hcut(x, 2)$silinfo$widths": lambda x: hcut(x, 2).silinfo.widths,
    "round(dist(x), 1)": lambda x: round(r.dist(x), 1),
    "round(table(x$a > 0) / 7, 2)": lambda x: round(r.table(x.a > 0) / 7, 2),
    "as.matrix(x > 0)": lambda x: r.as_matrix(x > 0),
    "as.matrix(100000L * (x > 0))": lambda x: r.as_matrix(100_000 * (x > 0)),
    "cutree(hclust(dist(x))[1:2], 3)": lambda x: r.cutree(dict(r.hclust(r.dist(x)).items()[:2]), 3),
}
NAN_OR_NA = {
    "scale(x)": r.scale,
    "round(scale(x[-3]), 1)": lambda x: r.round(r.scale(x[["a", "b"]]), 1),
    "rowSums(scale(x)[, 1:2])": lambda x: r.rowSums(r.scale(x)[["a", "b"]]),
    "colMeans(x, na.rm = TRUE)": lambda x: r.colMeans(x, na_rm=True),
    "mean(x$c, na.rm = TRUE)": lambda x: r.mean(x.c, na_rm=True),
    "dist(x$b) / 0": lambda x: r.dist(x.b) / 0,
    "sqrt(2 - dist(x$a))": lambda x: np.sqrt(2 - r.dist(x.a)),
}
FORMULAS = {
    "prcomp(~ Murder + Rape, data = x)": lambda x: r.prcomp("~ Murder + Rape", data=x),
    "prcomp(Murder ~ ., data = x)": lambda x: r.prcomp("Murder ~ .", data=x),
    "aggregate(. ~ UrbanPop, data = x, mean)": lambda x: r.aggregate(
        ". ~ UrbanPop", "mean", data=x
    ),
    "aggregate(~UrbanPop, x, mean)": lambda x: r.aggregate("~UrbanPop", x, "mean"),
}
for calls, x in (
    (ABBREVIATED, TABLE),
    (DEFAULT_INDEX, TABLE),
    (NAN_OR_NA, CONSTANT),
    (FORMULAS, STATES),
):
    for r_code, python in calls.items():
        add_console(r_code, r_code, python, x=x)
add_console(
    "cuts of an array",
    "cutree(hclust(dist(x)), 2:3)",
    lambda x: r.cutree(r.hclust(r.dist(x)), [2, 3]),
    x=POINTS,
)
for digits in (3, 7):
    add_console(f"agnes/digits={digits}", "agnes(x)", r.agnes, digits, x=POINTS)
    for function in (r.pam, r.clara):
        add_console(
            f"{function.__name__}/digits={digits}",
            f"summary(short_call({function.__name__}(x, 2)))",
            lambda x, function=function: r.summary(function(x, 2)),
            digits,
            x=POINTS,
        )
cases.add(
    "former names",
    "factoextra::fviz_cluster(pam(x, 2), frame.type = 'norm', frame.level = 0.68)",
    lambda x: fviz_cluster(r.pam(x, 2), frame_type="norm", frame_level=0.68, plot=False),
    value=False,
    x=TABLE,
)
test_recorded = cases.as_test()


def test_an_ambiguous_name_lists_its_matches():
    with pytest.raises(TypeError, match="multiple formal arguments: keep_diss, keep_data"):
        r.pam(TABLE, 2, keep=True)


def test_a_scree_plot_shows_the_variances():
    fit = r.prcomp(STATES)
    assert [bar.get_height() for bar in r.plot(fit).patches] == (fit.sdev**2).tolist()
    assert r.plot(fit, npcs=2, type="lines").lines[0].get_xdata().tolist() == [1, 2]


def test_a_part_of_a_coloured_tree():
    ax = fviz_dend(hcut(STATES), xlim=(1, 4), ylim=(-10, 50))
    assert (ax.get_xlim(), ax.get_ylim()) == ((1, 4), (-10, 50))
    assert ax.spines["left"].get_bounds() == (0, 50)
