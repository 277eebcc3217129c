import subprocess
import sys

import numpy as np
import pytest
from hypothesis import assume
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, live, strategies
from tests.plots.r_heat_maps import CONSTANT, GAPPED, SEEN, SQUARE, TIED, named, seen

pytestmark = pytest.mark.filterwarnings("ignore::rcompat.PitfallWarning")
FORMS = {
    "": lambda x: {},
    "scale = 'col'": lambda x: {"scale": "col"},
    "scale = 'none', revC = TRUE": lambda x: {"scale": "none", "revC": True},
    "Rowv = NA, Colv = FALSE": lambda x: {"Rowv": np.nan, "Colv": False},
    "Rowv = TRUE, Colv = NA": lambda x: {"Rowv": True, "Colv": np.nan},
    "Rowv = nrow(x):1 / 2": lambda x: {"Rowv": np.arange(len(x), 0, -1) / 2},
    "Rowv = as.dendrogram(hclust(dist(x), 'single'))": lambda x: {
        "Rowv": r.as_dendrogram(r.hclust(r.dist(x), "single"))
    },
    "distfun = function(x) dist(x, 'man'), hclustfun = function(d) hclust(d, 'ave')": lambda x: {
        "distfun": lambda x: r.dist(x, "man"), "hclustfun": lambda d: r.hclust(d, "ave"),
    },
    "reorderfun = function(d, w) reorder(d, w, mean)": lambda x: {
        "reorderfun": lambda d, w: r.reorder(d, w, "mean")
    },
    "col = heat.colors(3), breaks = c(-1, 0, 0.5, 1)": lambda x: {
        "col": r.heat_colors(3), "breaks": [-1, 0, 0.5, 1],
    },
    "zlim = c(-1, 1)": lambda x: {"zlim": (-1, 1)},
}  # fmt: skip
SQUARE_FORMS = {
    "symm = TRUE": lambda x: {"symm": True},
    "symm = TRUE, Colv = NULL": lambda x: {"symm": True, "Colv": None},
    "Colv = 'Rowv'": lambda x: {"Colv": "Rowv"},
    "Rowv = NA, symm = TRUE, scale = 'row'": lambda x: {
        "Rowv": np.nan,
        "symm": True,
        "scale": "row",
    },
}
ERRORS = {
    "Colv = 'Rowv'": lambda x: {"Colv": "Rowv"},
    "RowSideColors = 'red'": lambda x: {"RowSideColors": "red"},
    "margins = 1": lambda x: {"margins": 1},
    "breaks = 1:3": lambda x: {"breaks": [1, 2, 3]},
    "Colv = as.dendrogram(hclust(dist(x)))": lambda x: {
        "Colv": r.as_dendrogram(r.hclust(r.dist(x)))
    },
}


def both_sides(form, options, keep=False):
    arguments = ", ".join(filter(None, ["x <- as.matrix(x)", form, "keep.dendro = TRUE" * keep]))
    return (
        SEEN.format(call=f"heatmap({arguments})"),
        lambda x: seen(r.heatmap(x, keep_dendro=keep, plot=False, **options(x))),
    )


cases = Cases(__name__, judge="4.5")
for kind, forms, x in (
    ("tied", FORMS, TIED),
    ("square", SQUARE_FORMS, SQUARE),
    ("bad", ERRORS, TIED),
):
    for form, options in forms.items():
        cases.add(f"{kind}/{form}", *both_sides(form, options), x=x)
for name, x in {"missing": GAPPED, "constant row": CONSTANT, "one row": TIED[:1]}.items():
    cases.add(name, *both_sides("", FORMS[""]), x=x)
cases.add("na.rm", *both_sides("na.rm = FALSE", lambda x: {"na_rm": False}), x=GAPPED)
cases.add("trees", *both_sides("revC = TRUE", lambda x: {"revC": True}, keep=True), x=TIED[:4])
cases.add(
    "printed", "{pdf(NULL); fit <- heatmap(as.matrix(x), keep.dendro = TRUE); dev.off(); fit}",
    lambda x: r.heatmap(x, keep_dendro=True, plot=False), x=TIED, printed=True, value=False,
)  # fmt: skip
test_recorded = cases.as_test()


@live(
    judge="4.5", x=strategies.matrices(rows=(3, 20), columns=(3, 8), missing=True),
    form=st.sampled_from([*FORMS, *SQUARE_FORMS]),
)  # fmt: skip
def test_live(x, form):
    if form in SQUARE_FORMS:
        x = x[: min(x.shape), : min(x.shape)]
    # Where no cell has a colour, R also warns of an empty range.
    assume((np.nan_to_num(np.diff(x, axis=int("'col'" not in form))) != 0).any())
    sides = both_sides(form, (FORMS | SQUARE_FORMS)[form], keep="Rowv = TRUE" not in form)
    assert_matches_r(*sides, x=named(x))


def test_pitfalls_are_pointed_out():
    with pytest.warns(r.PitfallWarning, match="Rowv=False still clusters"):
        r.heatmap(TIED, False, plot=False)
    with pytest.warns(r.PitfallWarning, match="row 'g2' is constant"):
        r.heatmap(CONSTANT, plot=False)
    with pytest.warns(r.PitfallWarning, match="2 are given for 7 leaves"):
        r.heatmap(TIED, [1, 2], plot=False)
    with pytest.raises(r.RError, match="as_dendrogram"):
        r.heatmap(TIED, r.hclust(r.dist(TIED)))
    with pytest.raises(NotImplementedError, match="'useRaster'"):
        r.heatmap(TIED, useRaster=True)


def test_the_numbers_need_no_matplotlib():
    code = """import sys, rcompat as r
x, colours = r.data("USArrests"), r.colorRampPalette(["navy", "white", "firebrick3"])(9)
r.heatmap(x, col=colours, plot=False).cell_colors
r.gplots.heatmap_2(x, col="bluered", plot=False).cells
r.pheatmap.pheatmap(x, annotation_row=x[["Rape"]], silent=True)
assert "matplotlib" not in sys.modules"""
    subprocess.run([sys.executable, "-c", code], check=True)
