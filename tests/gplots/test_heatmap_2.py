import numpy as np
import pytest
from hypothesis import assume
from hypothesis import strategies as st

import rcompat as r
from rcompat import gplots
from tests.harness import Cases, assert_matches_r, live, strategies
from tests.plots.r_heat_maps import CONSTANT, GAPPED, SEEN, SQUARE, TIED, named, seen

pytestmark = pytest.mark.filterwarnings("ignore::rcompat.PitfallWarning")


def tree(x):
    return r.as_dendrogram(r.hclust(r.dist(x), "average"))


TREE = "as.dendrogram(hclust(dist(x), 'average'))"
FORMS = {
    "trace = 'none'": lambda x: {"trace": "none"},
    "scale = 'row', trace = 'both'": lambda x: {"scale": "row", "trace": "both"},
    "scale = 'col', revC = TRUE": lambda x: {"scale": "col", "revC": True},
    "Rowv = FALSE, Colv = NA": lambda x: {"Rowv": False, "Colv": np.nan},
    "Rowv = NULL, dendrogram = 'col', revC = TRUE": lambda x: {
        "Rowv": None, "dendrogram": "col", "revC": True,
    },
    "Rowv = nrow(x):1, Colv = 1:ncol(x) / 2": lambda x: {
        "Rowv": range(len(x), 0, -1), "Colv": np.arange(1, x.shape[1] + 1) / 2,
    },
    f"Rowv = {TREE}, symbreaks = FALSE": lambda x: {"Rowv": tree(x), "symbreaks": False},
    "Colv = 'Rowv', col = gplots::greenred(7)": lambda x: {
        "Colv": "Rowv", "col": gplots.greenred(7),
    },
    "breaks = c(-1, 0, 0.1, 1), scale = 'row', col = gplots::bluered": lambda x: {
        "breaks": [-1, 0, 0.1, 1], "scale": "row", "col": gplots.bluered,
    },
    "breaks = 5, RowSideColors = rep('red', nrow(x)), lhei = c(1, 3)": lambda x: {
        "breaks": 5, "RowSideColors": ["red"] * len(x), "lhei": (1, 3),
    },
}  # fmt: skip
OTHERS = {
    "symmetric": (SQUARE, "symm = TRUE", {"symm": True}),
    "missing": (GAPPED, "scale = 'row'", {"scale": "row"}),
    "constant row": (CONSTANT, "scale = 'row'", {"scale": "row"}),
    "branch": (TIED, f"Rowv = {TREE}[[2]]", {"Rowv": tree(TIED)[2]}),
    "side colours": (
        SQUARE, "RowSideColors = rep('red', 5), ColSideColors = rep('red', 5)",
        {"RowSideColors": ["red"] * 5, "ColSideColors": ["red"] * 5},
    ),
    "constant": (TIED * 0, "", {}),
    "na.rm": (GAPPED.abs(), "na.rm = FALSE", {"na_rm": False}),
    "repeated breaks": (TIED, "breaks = c(0, 0, 1)", {"breaks": [0, 0, 1]}),
    "few breaks": (TIED, "breaks = 3, col = 1:3", {"breaks": 3, "col": [1, 2, 3]}),
    "other tree": (TIED, f"Colv = {TREE}", {"Colv": tree(TIED)}),
    "not square": (TIED, "symm = TRUE", {"symm": True}),
}  # fmt: skip
TREES = ("fit$rowDendrogram", "fit$colDendrogram")


def both_sides(form, options):
    call = f"gplots::heatmap.2({', '.join(filter(None, ['x <- as.matrix(x)', form]))})"
    return SEEN.format(call=call), lambda x: seen(gplots.heatmap_2(x, plot=False, **options(x)))


cases = Cases(__name__, judge="4.5")
for form, options in FORMS.items():
    ignore = ("fit$colorTable", *TREES) if "NULL" not in form else ()
    cases.add(f"tied/{form}", *both_sides(form, options), x=TIED[:5], ignore=ignore)
for name, (x, form, given) in OTHERS.items():
    sides = both_sides(form, lambda x, given=given: given)
    cases.add(name, *sides, x=x, ignore=("fit$colorTable", *TREES))
cases.add(
    "printed",
    """{pdf(NULL); fit <- gplots::heatmap.2(as.matrix(x), scale = 'row'); dev.off()
    fit$call <- quote(heatmap.2(...)); fit}""",
    lambda x: gplots.heatmap_2(x, scale="row", plot=False), x=CONSTANT, printed=True, value=False,
)  # fmt: skip
for name in ("bluered", "redblue", "greenred", "redgreen"):
    cases.add(
        name, f"lapply(c(1, 2, 7, 10), gplots::{name})",
        lambda name=name: [getattr(gplots, name)(n) for n in (1, 2, 7, 10)],
    )  # fmt: skip
test_recorded = cases.as_test()


@live(
    judge="4.5", x=strategies.matrices(rows=(3, 20), columns=(3, 8), missing=True),
    form=st.sampled_from(list(FORMS)),
)  # fmt: skip
def test_live(x, form):
    assume(all((np.nan_to_num(np.diff(x, axis=axis)) != 0).any() for axis in (0, 1)))
    assert_matches_r(*both_sides(form, FORMS[form]), x=named(x))


@live(
    examples=30, judge="4.5", n=st.integers(1, 300),
    ends=st.lists(st.integers(0, 2**24 - 1).map("#{:06X}".format), min_size=2, max_size=3),
)  # fmt: skip
def test_colorpanel_live(n, ends):
    assert_matches_r(
        "do.call(gplots::colorpanel, c(n, as.list(ends)))",
        lambda n, ends: gplots.colorpanel(n, *ends), n=n, ends=ends,
    )  # fmt: skip


@pytest.mark.parametrize("given", [np.arange(7.0), r.hclust(r.dist(TIED))])
def test_it_says_when_r_would_skip_the_clustering(given):
    with pytest.warns(r.PitfallWarning, match="'Rowv' turns the clustering off"):
        fit = gplots.heatmap_2(TIED, given, plot=False)
    assert fit.cells.index.tolist() == TIED.index.tolist()


@pytest.mark.parametrize("name", ["lmat", "add_expr", "key_xtickfun", "extrafun", "las"])
def test_unsupported_options_are_named(name):
    with pytest.raises(NotImplementedError, match=name):
        gplots.heatmap_2(TIED, **{name: 1})
