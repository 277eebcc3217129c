"""Cutting, colouring, turning and pruning."""

import pickle

import numpy as np
import pytest
from hypothesis import strategies as st
from matplotlib.colors import to_hex

import rcompat as r
from rcompat import dendextend
from rcompat.dendextend import color_branches, color_labels, cutree, rect_dendrogram, tanglegram
from rcompat.factoextra import fviz_dend
from tests.dendextend.trees import TIED, VIEW, both, counts, named, tables
from tests.harness import Cases, assert_matches_r, live
from tests.stats.trees import chain

EDITS = {
    "color_branches(a, k)": "color_branches(a, k)",
    "color_branches(h, h = 2.5, col = c('red', 'blue'))":
        "color_branches(h, h=2.5, col=['red', 'blue'])",
    "color_branches(a, 2, col = 1:3, groupLabels = TRUE)":
        "color_branches(a, 2, col=[1, 2, 3], groupLabels=True)",
    "color_branches(a)": "color_branches(a)",
    "color_branches(a, clusters = seq_len(nrow(x)) %/% 2 %% 3)":
        "color_branches(a, clusters=np.arange(1, len(x) + 1) // 2 % 3)",
    "color_labels(a, k)": "color_labels(a, k)",
    "color_labels(a, col = 2:4)": "color_labels(a, col=[2, 3, 4])",
    "color_labels(a, labels = c('s3', 's1'), col = 2:3)":
        "color_labels(a, labels=['s3', 's1'], col=[2, 3])",
    "set(a, 'labels', c('u', 'v'))": "set(a, 'labels', ['u', 'v'])",
    "set(a, 'labels_col', k = k)": "set(a, 'labels_col', k=k)",
    "set(a, 'labels_cex', c(2, Inf))": "set(a, 'labels_cex', [2, np.inf])",
    "set(a, 'leaves_pch', seq_len(nrow(x)), TRUE)":
        "set(a, 'leaves_pch', range(1, len(x) + 1), True)",
    "set(set(a, 'nodes_col', 2:4), 'nodes_pch', 19)":
        "set(set(a, 'nodes_col', [2, 3, 4]), 'nodes_pch', 19)",
    "set(a, 'branches_lwd', c(1, Inf, 3))": "set(a, 'branches_lwd', [1, np.inf, 3])",
    "set(a, 'branches_k_lty', k = k)": "set(a, 'branches_k_lty', k=k)",
    "set(a, 'by_labels_branches_col', labels(a)[-1])":
        "set(a, 'by_labels_branches_col', r.labels(a)[1:])",
    "set(a, 'by_labels_branches_lty', 's2', type = 'any', TF_values = 3:2)":
        "set(a, 'by_labels_branches_lty', 's2', type='any', TF_values=[3, 2])",
    "set(a, 'hang_leaves')": "set(a, 'hang_leaves')",
    "set(a, 'rank_branches')": "set(a, 'rank_branches')",
    "set(color_labels(color_branches(a)), 'clear_leaves')":
        "set(color_labels(color_branches(a)), 'clear_leaves')",
    "set(color_labels(color_branches(a)), 'clear_branches')":
        "set(color_labels(color_branches(a)), 'clear_branches')",
    "set(a, 'branches_col')": "set(a, 'branches_col')",
    "set(dendlist(a, b), 'branches_col', 2)[[2]]": "set(dendlist(a, b), 'branches_col', 2)[2]",
    "rotate(a, rownames(x))": "rotate(a, x.index)",
    "rotate(color_branches(a, k), sample(nrow(x)))":
        "rotate(color_branches(a, k), r.sample(len(x)))",
    "rotate(a, c('s1', 's2'))": "rotate(a, ['s1', 's2'])",
    "shuffle(a)": "shuffle(a)",
    "ladderize(a)": "ladderize(a)",
    "ladderize(a, FALSE)": "ladderize(a, False)",
    "prune(color_branches(a, k), c('s2', 'none', 's3'))":
        "prune(color_branches(a, k), ['s2', 'none', 's3'])",
    "prune(a, 's1', FALSE)": "prune(a, 's1', False)",
    "merge(a, b)": "r.merge(a, b)",
    "merge(a[[2]], a[[1]], height = 1e7)": "r.merge(a[2], a[1], height=1e7)",
    "merge(a, b, height = -1)": "r.merge(a, b, height=-1)",
}  # fmt: skip
QUERIES = {
    "cutree(a, k)": "cutree(a, k)",
    "cutree(rev(a), 2:4)": "cutree(r.rev(a), [2, 3, 4])",
    "cutree(a, h = c(1, 2.5), order_clusters_as_data = FALSE)":
        "cutree(a, h=[1, 2.5], order_clusters_as_data=False)",
    "cutree(h, k, order_clusters_as_data = FALSE)": "cutree(h, k, order_clusters_as_data=False)",
    "cutree(merge(a, b)[[2]], k)": "cutree(r.merge(a, b)[2], k)",
    "cutree(a)": "cutree(a)",
    "labels_colors(color_labels(a, k))": "labels_colors(color_labels(a, k))",
    "labels_colors(a)": "labels_colors(a)",
    "get_leaves_branches_col(color_branches(a, k))":
        "get_leaves_branches_col(color_branches(a, k))",
    "get_nodes_attr(a, 'label', 2:4)": "get_nodes_attr(a, 'label', [2, 3, 4])",
    "rotate(h, rev(seq_len(nrow(x))))": "rotate(h, range(len(x), 0, -1))",
    "prune(h, 's2')": "prune(h, 's2')",
    "str(set(color_branches(a, 2), 'labels_cex', 2), give.attr = TRUE)":
        "r.str(set(color_branches(a, 2), 'labels_cex', 2), give_attr=True)",
    "str(color_labels(a))": "r.str(color_labels(a))",
    "c(coef(h), cluster::coefHier(h), coef(agnes(x)), coefHier(diana(x)))":
        "np.array([r.coef(h), r.coefHier(h), r.coef(r.agnes(x)), r.coefHier(r.diana(x))])",
}  # fmt: skip
CALLS = {f"view({code})": f"view({python})" for code, python in EDITS.items()} | QUERIES
BOXES = """pdf(NULL); dev.control("enable"); plot(a); members <- rect.dendrogram(a, {})
steps <- Filter(function(op) op[[2]][[1]]$name == "C_rect", recordPlot()[[1]]); dev.off()
list(members = members, tops = sapply(steps, function(op) unname(op[[2]][[5]])))"""

cases = Cases(__name__, judge="4.5")
for code, python in CALLS.items():
    cases.add(code, *both(code, python), x=TIED, k=3, view=VIEW)
for k in (2, 3, 4):
    cases.add(
        f"by height alone/{k}",
        *both("cutree(a, k, try_cutree_hclust = FALSE)", "cutree(a, k, try_cutree_hclust=False)"),
        x=named([1.0, 2, 4, 5]), k=k, view=VIEW, ignore=["@names"],
    )  # fmt: skip


def boxes(a, **options):
    ax = r.plot(a)
    members = rect_dendrogram(a, **options, ax=ax)
    return {"members": members, "tops": np.array([box.get_bbox().y1 for box in ax.patches])}


for given in ("k = 3", "h = 3", "k = 4, which = 2", "k = 3, x = 5", "k = 2, prop_k_height = 0.25"):
    code, _ = both(BOXES.format(given), "")
    options = eval(f"dict({given})")
    cases.add(
        f"rect/{given}", code,
        lambda x, options=options: boxes(r.as_dendrogram(r.hclust(r.dist(x))), **options),
        x=TIED, tolerance=1e-9,
    )  # fmt: skip


def paint(node, met, colour):
    met.append(r.attr(node, "members"))
    if r.is_leaf(node):
        node.attrs["nodePar"] = {"lab_col": colour}
        node.attrs["label"] = r.attr(node, "label").upper()
    else:
        node.attrs["height"] += 1 / len(met)
    return node


def painted(x, view):
    met = []
    tree = r.dendrapply(r.as_dendrogram(r.hclust(r.dist(x))), paint, met, colour="red")
    tree[2].attrs["edgePar"] = {"lwd": 3}
    return view(tree) | {"met": np.array(met), "rows": r.as_hclust(tree).labels}


cases.add(
    "dendrapply",
    """met <- c(); paint <- function(node, colour) {
        met <<- c(met, attr(node, "members"))
        if (is.leaf(node)) {
            attr(node, "nodePar") <- list(lab.col = colour)
            attr(node, "label") <- toupper(attr(node, "label"))
        } else attr(node, "height") <- attr(node, "height") + 1 / length(met)
        node
    }
    tree <- dendrapply(as.dendrogram(hclust(dist(x))), paint, colour = "red")
    attr(tree[[2]], "edgePar") <- list(lwd = 3)
    c(view(tree), list(met = met, rows = as.hclust(tree)$labels))""",
    painted, x=TIED, view=VIEW,
)  # fmt: skip


def drawn_by_fviz_dend(x, inks, view):
    tree = r.hclust(r.dist(x))
    from_left = r.cutree(tree, 2).iloc[tree.order - 1].unique()  # R colours in that order
    ax = fviz_dend(tree, 2, k_colors=[inks[place] for place in from_left.argsort()])
    return view(r.attr(ax, "dendrogram"))


cases.add(
    "fviz_dend",
    "view(attr(factoextra::fviz_dend(hclust(dist(x)), 2, k_colors = inks), 'dendrogram'))",
    drawn_by_fviz_dend, x=TIED, inks=["#ff0000ff", "#0000ffff"], view=VIEW,
)  # fmt: skip
test_recorded = cases.as_test()


@live(300, judge="4.5", x=tables, k=counts, code=st.sampled_from(list(CALLS)))
def test_live(x, k, code):
    assert_matches_r(*both(code, CALLS[code]), x=x, k=k, view=VIEW)


TREE = r.as_dendrogram(r.hclust(r.dist(TIED)))
STYLED = color_labels(color_branches(TREE, 2, col=["red", "blue"], groupLabels=["L", "R"]), col=3)
STYLED = dendextend.set(dendextend.set(STYLED, "leaves_pch", 19), "labels_cex", [1, 0.8])


@pytest.mark.parametrize(
    "draw", [r.plot, fviz_dend, lambda tree: tanglegram(dendextend.dendlist(tree, TREE)).axes[0]]
)
def test_plots_follow_the_attributes(draw):
    ax = draw(STYLED)
    edges = [to_hex(colour) for colour in ax.collections[0].get_colors()]
    left = len(TREE[1].nodes)
    assert edges[1:] == ["#ff0000"] * left + ["#0000ff"] * (len(edges) - left - 1)
    labels = [text for text in ax.texts if text.get_text().startswith("s")]
    assert {to_hex(text.get_color()) for text in labels} == {"#61d04f"}
    if draw is not fviz_dend:  # which has its own size of labels, and no symbols
        assert labels[1].get_size() == pytest.approx(0.8 * labels[0].get_size())
        assert sum(len(line.get_xdata()) for line in ax.lines) == len(TIED)
        assert {"L", "R"} <= {text.get_text() for text in ax.texts}


def test_attributes_are_kept(tmp_path):
    trees = dendextend.dendlist(styled=STYLED, plain=TREE)
    r.write_rds(trees, tmp_path / "trees.rds")
    for back in (r.read_rds(tmp_path / "trees.rds"), pickle.loads(pickle.dumps(trees))):
        assert back.names == ["styled", "plain"]
        np.testing.assert_equal(VIEW.make()(back["styled"]), VIEW.make()(STYLED))


def test_setting_an_attribute_changes_no_other_tree():
    copy = r.dendrapply(TREE, lambda node: node)
    copy[1].attrs["edgetext"] = "mine"
    assert (r.attr(copy[1], "edgetext"), r.attr(TREE[1], "edgetext")) == ("mine", None)
    del copy[1].attrs["edgetext"]
    assert "edgetext" not in copy[1].attrs


def test_deep_trees_need_no_recursion():
    deep = dendextend.ladderize(color_branches(chain(3000), 3))
    assert r.dendrapply(dendextend.prune(deep, 7), lambda node: node).nodes[0].members == 2999


def test_an_inverted_tree_is_cut_rightly_with_a_warning():
    tree = r.hclust(r.dist(r.data("USArrests")), "centroid")
    with pytest.warns(r.PitfallWarning, match="lower than one of its branches"):
        assert cutree(r.as_dendrogram(tree), 20).max() == 20


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: color_branches(TREE, 9), r.RError, "between 1 and 8"),
        (lambda: color_branches(TREE, clusters=[1, 2]), r.RError, "'clusters' has length 2"),
        (lambda: dendextend.rotate(TREE, [2, 1]), r.RError, "each of the 8 leaves once"),
        (lambda: dendextend.set(TREE, "branches_lwd", 2, k=3), TypeError, "'k'"),
        (lambda: dendextend.set(TREE, "highlight_branches_lwd"), NotImplementedError, "highlight"),
        (lambda: rect_dendrogram(r.as_hclust(TREE), 2), r.RError, "not a dendrogram"),
        (lambda: r.dendrapply(TREE, lambda node: None), r.RError, "return node"),
        (lambda: r.dendrapply(TREE, lambda node: TREE), r.RError, "other leaves"),
        (lambda: TREE.attrs.update(members=3), r.RError, "follows from the tree's shape"),
        (lambda: r.merge(TREE, TREE, TREE), NotImplementedError, "three or more"),
        (lambda: r.coef(TREE), r.RError, "no applicable method"),
    ],
)
def test_bad_input_is_named(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_a_colour_may_be_matplotlibs_tuple():
    ax = r.plot(color_labels(color_branches(TREE, 1, col=[(1, 0, 0)]), col=[(0, 0, 1)]))
    assert to_hex(ax.collections[0].get_colors()[1]) == "#ff0000"
    assert to_hex(ax.texts[0].get_color()) == "#0000ff"
