import numpy as np
import pandas as pd
import pytest
from hypothesis import assume
from hypothesis import strategies as st

import rcompat as r
from rcompat.pheatmap import pheatmap
from tests.harness import Cases, assert_matches_r, live, strategies
from tests.plots.r_heat_maps import CONSTANT, GAPPED, TIED, joined, named

pytestmark = pytest.mark.filterwarnings("ignore::rcompat.PitfallWarning")
#: The components, and from the picture the colours and the rows after which a gap comes.
SEEN = """local({{
  pdf(NULL); on.exit(dev.off()); x <- as.matrix(x)
  fit <- pheatmap::pheatmap(x, silent = TRUE{form})
  part <- function(name) fit$gtable$grobs[fit$gtable$layout$name == name]
  cells <- part("matrix")[[1]]$children[[1]]
  y <- grid::convertY(cells$y, "bigpts", TRUE)[seq_len(nrow(cells$gp$fill))]
  height <- grid::convertHeight(cells$height, "bigpts", TRUE)
  fills <- function(name) paste(unlist(lapply(part(name), function(g) g$gp$fill)), collapse = " ")
  c(unclass(fit)[1:3], list(
    colours = paste(t(cells$gp$fill), collapse = " "), gaps = which(-diff(y) > height + 1),
    beside = fills("row_annotation"), above = fills("col_annotation")))
}})"""


def seen(fit):
    rows, columns = fit._map.rows, fit._map.columns
    return dict(fit.items()[:3]) | {
        "colours": joined(fit.cell_colors.to_numpy().ravel()),
        "gaps": np.array(rows.gaps, int),
        "beside": joined(colour for strip in rows.strips for colour in strip.colours),
        "above": joined(colour for strip in columns.strips for colour in strip.colours),
    }


def both_sides(form, options):
    return (
        SEEN.format(form=f", {form}" * bool(form)),
        lambda x, **given: seen(pheatmap(x, silent=True, **options(x), **given)),
    )


def turned(tree, x):
    return r.as_hclust(r.reorder(r.as_dendrogram(tree), r.rowMeans(x)))


FORMS = {
    "": lambda x: {},
    "scale = 'row', cutree_rows = 3": lambda x: {"scale": "row", "cutree_rows": 3},
    "scale = 'column', clustering_method = 'ward.D2'": lambda x: {
        "scale": "column", "clustering_method": "ward.D2",
    },
    "clustering_distance_rows = 'correlation', clustering_distance_cols = 'manhattan'": lambda x: {
        "clustering_distance_rows": "correlation", "clustering_distance_cols": "manhattan",
    },
    "kmeans_k = 2": lambda x: {"kmeans_k": 2},
    "kmeans_k = 2, scale = 'column'": lambda x: {"kmeans_k": 2, "scale": "column"},
    "cluster_rows = FALSE, gaps_row = c(1, 2)": lambda x: {
        "cluster_rows": False, "gaps_row": [1, 2],
    },
    "cluster_rows = hclust(dist(x), 'single'), cluster_cols = FALSE": lambda x: {
        "cluster_rows": r.hclust(r.dist(x), "single"), "cluster_cols": False,
    },
    "color = heat.colors(2), breaks = c(0, 0.1, 0.2)": lambda x: {
        "color": r.heat_colors(2), "breaks": [0, 0.1, 0.2],
    },
    "color = heat.colors(2), breaks = -1:3 / 10": lambda x: {
        "color": r.heat_colors(2), "breaks": np.arange(-1, 4) / 10,
    },
    "color = heat.colors(9), breaks = 0:2 / 10": lambda x: {
        "color": r.heat_colors(9), "breaks": np.arange(3) / 10,
    },
}  # fmt: skip
CALLBACK = "function(t, x) as.hclust(reorder(as.dendrogram(t), rowMeans(x)))"
ROW_SCALED = "scale = 'row'", {"scale": "row"}
OTHERS = {
    "missing": (GAPPED, *ROW_SCALED),
    "integers": (named(np.arange(21).reshape(7, 3) ** 2 % 11), *ROW_SCALED),
    "constant row": (CONSTANT, *ROW_SCALED),
    "constant row, no tree": (
        CONSTANT, "scale = 'row', cluster_rows = FALSE", {"scale": "row", "cluster_rows": False},
    ),
    "callback": (TIED, f"clustering_callback = {CALLBACK}", {"clustering_callback": turned}),
    "ward": (TIED, "clustering_method = 'ward'", {"clustering_method": "ward"}),
    "constant": (TIED * 0, "", {}),
    "one row": (TIED[:1], "", {}),
    "scale": (TIED, "scale = 'col'", {"scale": "col"}),
    "method": (TIED, "clustering_method = 'ave'", {"clustering_method": "ave"}),
    "distance": (TIED, "clustering_distance_rows = 'man'", {"clustering_distance_rows": "man"}),
    "gaps": (TIED, "cluster_rows = FALSE, gaps_row = 9", {"cluster_rows": False, "gaps_row": 9}),
}  # fmt: skip
ANNOTATED = "annotation_row = annotation_row, annotation_col = annotation_col"


def annotations(x, seed):
    """Shuffled, with a missing value, an unused level and a row that the data lack."""
    generator, n = np.random.default_rng(seed), len(x) + 1
    beside = pd.DataFrame(
        {
            "text": [*generator.choice(list("abBcdeF"), n - 2), None, "extra"],
            "dose": generator.integers(0, 11, n) / 10,
            "stage": pd.Categorical(generator.choice(["II", "I"], n), ["II", "none", "I"]),
        },
        [*x.index, "other"],
    )
    above = {"batch": generator.choice(list("xyz"), x.shape[1]), "age": np.arange(x.shape[1])}
    shuffled = beside.iloc[generator.permutation(n)]
    return {"annotation_row": shuffled, "annotation_col": pd.DataFrame(above, x.columns)}


STYLES = {
    "": {},
    ", drop_levels = FALSE": {"drop_levels": False},
    ", annotation_colors = list(stage = c(I = '#FF0000', II = '#0000FF'), dose = c(1, 'tan2'))": {
        "annotation_colors": {"stage": {"I": "red", "II": "blue"}, "dose": [1, "tan2"]}
    },
    ", annotation_colors = list(stage = c(I = '#DF536B'))": {
        "annotation_colors": {"stage": {"I": 2}}
    },
}


def annotated(style):
    return both_sides(ANNOTATED + style, lambda x: STYLES[style])


cases = Cases(__name__, judge="4.5")
for form, options in FORMS.items():
    cases.add(f"tied/{form}", *both_sides(form, options), x=TIED)
for name, (x, form, given) in OTHERS.items():
    cases.add(name, *both_sides(form, lambda x, given=given: given), x=x)
TREES = ("tree_row", "tree_col")
for style in STYLES:
    cases.add(f"annotated{style}", *annotated(style), x=TIED, **annotations(TIED, 1), ignore=TREES)
cases.add(
    "some names match", *both_sides("annotation_row = annotation_row", FORMS[""]), x=TIED,
    annotation_row=pd.DataFrame({"a": ["u", "", "w"]}, ["g1", "g3", "g4"]), ignore=TREES,
)  # fmt: skip
test_recorded = cases.as_test()


@live(
    judge="4.5", x=strategies.matrices(rows=(4, 20), columns=(3, 8), missing=True),
    form=st.sampled_from(list(FORMS)),
)  # fmt: skip
def test_live(x, form):
    assume(all((np.nan_to_num(np.diff(x, axis=axis)) != 0).any() for axis in (0, 1)))
    if "kmeans_k" in form:  # which stops at a NaN, but before it draws, where R stops after
        x = np.nan_to_num(x)
        assume(np.ptp(x, axis=0).all())
    assert_matches_r(*both_sides(form, FORMS[form]), x=named(x))


@live(examples=20, judge="4.5", seed=strategies.seeds, style=st.sampled_from(list(STYLES)))
def test_annotations_live(seed, style):
    x = named(np.random.default_rng(seed).integers(1, 6, (4 + seed % 20, 5)) / 10)
    assert_matches_r(*annotated(style), x=x, **annotations(x, seed))


GROUPS = pd.DataFrame({"group": list("aabbccc")}, TIED.index)


@pytest.mark.parametrize(
    ("x", "options", "cause"),
    [
        (CONSTANT, {"scale": "row"}, "row 'g2' is constant"),
        (GAPPED, {"clustering_distance_rows": "correlation"}, "row 'g1' is constant or has a miss"),
        (TIED, {"annotation_col": GROUPS}, "'annotation_col' does not match.*lacks 's"),
        (TIED, {"annotation_row": GROUPS.reset_index(drop=True)}, "'annotation_row' does not"),
        (TIED.to_numpy(), {"annotation_row": GROUPS}, "rows of 'mat' have no names"),
        (TIED, {"annotation_row": pd.concat([GROUPS, GROUPS])}, "'g0' more than once"),
        (TIED, {"annotation_row": GROUPS == "a"}, "'annotation_row.group' is logical"),
        (TIED, {"clustering_distance_rows": r.dist([1, 2, 3])}, "3 objects for 7 rows"),
        (TIED, {"cluster_cols": r.hclust(r.dist(TIED))}, "7 leaves for 4 columns"),
        (TIED, {"labels_row": ["a", "b"]}, "'labels_row' has the wrong length"),
        (TIED, {"display_numbers": True, "number_format": "%d %d"}, "'number_format'"),
        (TIED, {"filename": "map.txt"}, "File type should be"),
    ],
)
def test_errors_name_the_cause(x, options, cause):
    with pytest.raises(r.RError, match=cause):
        pheatmap(x, silent=True, **options)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"annotation_row": GROUPS[1:]}, "lacks 'g0'"),
        ({"gaps_row": 2}, "'gaps_row' has no effect"),
        ({"cluster_cols": False, "cutree_cols": 2}, "'cutree_cols' has no effect"),
        ({"breaks": [0, 1, 2]}, "3 are given for 100 colours"),
    ],
)
def test_what_r_passes_over_is_pointed_out(options, cause):
    with pytest.warns(r.PitfallWarning, match=cause):
        pheatmap(TIED, silent=True, **options)


def test_a_default_index_is_matched_by_its_labels():
    x, groups = TIED.reset_index(drop=True), GROUPS.reset_index(drop=True)
    fits = [pheatmap(x, annotation_row=each, silent=True) for each in (groups, groups[::-1])]
    expected = seen(pheatmap(TIED, annotation_row=GROUPS, silent=True))["beside"]
    assert [seen(fit)["beside"] for fit in fits] == [expected] * 2
