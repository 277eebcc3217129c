import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st
from scipy.cluster import hierarchy

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies
from tests.stats.test_hclust import METHODS
from tests.stats.trees import DISTANCES, NODES, chain, dendrogram

TREE = "as.dendrogram(hclust(d))"
EDITS = {
    "whole": ("x", lambda x: x),
    "branch": ("x[[2]]", lambda x: x[2]),
    "rev": ("rev(x)", r.rev),
    "reorder": ("reorder(x, 12:1 / 7)", lambda x: r.reorder(x, np.arange(12, 0, -1) / 7)),
    "upper": ("cut(x, 2)$upper", lambda x: r.cut(x, 2).upper),
    "rev_upper": ("rev(cut(x, 50)$upper)", lambda x: r.rev(r.cut(x, 50).upper)),
    "lower": ("cut(x, 50)$lower[[1]]", lambda x: r.cut(x, 50).lower[0]),
}
VIEWS = {
    "nodes": ("nodes(x)", lambda x, nodes: nodes(x)),
    "print": ("print(x); NULL", lambda x, nodes: r.print(x)),
    "summary": ("print(summary(x)); NULL", lambda x, nodes: r.print(r.summary(x))),
    "str": ("str(x, give.attr = TRUE)", lambda x, nodes: r.str(x, give_attr=True)),
    "cophenetic": ("cophenetic(x)", lambda x, nodes: r.cophenetic(x)),
}

cases = Cases(__name__)
for name, d in DISTANCES.items():
    for edit_name, (edit_code, edit) in EDITS.items():
        for view_name, (view_code, view) in VIEWS.items():
            if name == "arrests" or view_name in ("nodes", "str"):
                cases.add(
                    f"{name}/{edit_name}/{view_name}",
                    f"x <- {TREE}; x <- {edit_code}; {view_code}",
                    lambda d, nodes, edit=edit, view=view: view(edit(dendrogram(d)), nodes),
                    d=d,
                    nodes=NODES,
                )
for name, (code, python) in {
    "as_hclust": ("as.hclust(rev(x))", lambda x: r.as_hclust(r.rev(x))),
    "upper_as_hclust": ("as.hclust(cut(x, 50)$upper)", lambda x: r.as_hclust(r.cut(x, 50).upper)),
    "branch_as_hclust": ("as.hclust(x[[2]])", lambda x: r.as_hclust(x[2])),
    "third_branch": ("x[[3]]", lambda x: x[3]),
    "path": ("labels(x[[c(2, 1)]])", lambda x: r.labels(x[2, 1])),
    "print_cut": ("print(cut(x, 50)); NULL", lambda x: r.print(r.cut(x, 50))),
    "print_digits": ("print(x, digits = 3); NULL", lambda x: r.print(x, digits=3)),
    "str_cut": ("str(cut(x, 50))", lambda x: r.str(r.cut(x, 50))),
    "str_cut_shallow": ("str(cut(x, 50), max.level = 2)", lambda x: r.str(r.cut(x, 50), 2)),
    "str_options": (
        'str(x, max.level = 2, digits.d = 5, indent.str = "> ", last.str = "+", stem = "=")',
        lambda x: r.str(x, 2, digits_d=5, indent_str="> ", last_str="+", stem="="),
    ),
    "str_named_weights": (
        "str(reorder(x, rowMeans(USArrests)))",
        lambda x: r.str(r.reorder(x, r.rowMeans(r.data("USArrests")))),
    ),
}.items():
    cases.add(
        name,
        f"x <- {TREE}; {code}",
        lambda d, python=python: python(dendrogram(d)),
        d=DISTANCES["arrests"],
    )
for name in ("agnes", "diana"):
    cases.add(
        name,
        f"nodes(as.dendrogram({name}(d), hang = 0.1))",
        lambda d, nodes, name=name: nodes(r.as_dendrogram(getattr(r, name)(d), hang=0.1)),
        d=DISTANCES["arrests"],
        nodes=NODES,
    )
cases.add(
    "heatmap",
    "pdf(NULL); rows <- heatmap(as.matrix(x))$rowInd; dev.off(); rows",
    lambda x: r.order_dendrogram(r.reorder(dendrogram(r.dist(x)), r.rowMeans(x))),
    x=inputs.dataset("mtcars"),
)
test_recorded = cases.as_test()


@live(
    40,
    x=strategies.matrices(rows=(2, 30)),
    method=st.sampled_from(METHODS),
    hang=st.sampled_from([-1, 0, 0.1]),
    combine=st.sampled_from(["sum", "mean", "max"]),
    h=st.sampled_from([0, 0.3, 1, 2]),
)
def test_live_edits(x, method, hang, combine, h):
    def edited(x, method, hang, combine, h, nodes):
        d = dendrogram(r.dist(x), method, hang)
        turned = r.reorder(d, r.rowMeans(x), combine)
        parts = r.cut(turned, h)
        r.str(parts.upper, give_attr=True)
        return [nodes(tree) for tree in (d, r.rev(d), turned, *parts.lower[:2])]

    assert_matches_r(
        """d <- as.dendrogram(hclust(dist(x), method), hang)
        turned <- reorder(d, rowMeans(x), combine)
        parts <- cut(turned, h)
        str(parts$upper, give.attr = TRUE)
        lapply(c(list(d, rev(d), turned), head(parts$lower, 2)), nodes)""",
        edited, x=x, method=method, hang=hang, combine=combine, h=h, nodes=NODES,
    )  # fmt: skip


@live(2, seed=strategies.seeds)
def test_live_midpoints_of_deep_trees(seed):
    x = np.random.default_rng(seed).normal(size=(110, 12))
    assert_matches_r(
        "d <- as.dendrogram(hclust(dist(x), 'single')); list(nodes(d), nodes(rev(d)))",
        lambda x, nodes: [nodes(d := dendrogram(r.dist(x), "single")), nodes(r.rev(d))],
        x=x,
        nodes=NODES,
    )


@live(25, x=strategies.matrices(), method=st.sampled_from(["single", "complete"]))
def test_live_as_hclust(x, method):
    assert_matches_r(
        "as.hclust(rev(as.dendrogram(hclust(d, method))))",
        lambda d, method: r.as_hclust(r.rev(dendrogram(d, method))),
        d=r.dist(pd.DataFrame(x)),
        method=method,
    )


@pytest.mark.parametrize("method", METHODS)
def test_scipy_draws_the_same_order(method):
    x = inputs.ratings(40, 3)
    d = r.reorder(dendrogram(r.dist(x), method), r.rowMeans(x))
    linkage = d.to_linkage()
    assert hierarchy.is_valid_linkage(linkage)
    drawn = hierarchy.dendrogram(linkage, no_plot=True)["leaves"]
    assert np.array_equal(np.add(drawn, 1), r.order_dendrogram(d))
    assert np.array_equal(r.from_linkage(linkage).to_linkage(), linkage)


def test_from_linkage_gives_rs_tree_where_nothing_ties():
    usa = r.data("USArrests")
    ours = r.from_linkage(hierarchy.linkage(usa, "complete"), usa.index)
    assert np.array_equal(ours.merge, r.hclust(r.dist(usa)).merge)
    assert r.cutree(ours, 4).equals(r.cutree(r.hclust(r.dist(usa)), 4))


def test_a_deep_chain_needs_no_recursion():
    d = pickle.loads(pickle.dumps(r.as_dendrogram(chain(5000))))
    assert np.array_equal(r.order_dendrogram(r.rev(d))[::-1], chain(5000).order)
    assert r.order_dendrogram(r.reorder(d, -np.arange(5000), "min"))[-1] == 1
    assert len(r.cut(d, 10).lower) == 4990
    assert np.array_equal(r.as_hclust(d).merge, chain(5000).merge)


def test_rev_and_labels_of_other_things():
    series = pd.Series({"a": 1, "b": 2})
    assert r.rev(series).to_dict() == {"b": 2, "a": 1}
    assert r.labels(r.rev(series)).tolist() == ["b", "a"]
    assert r.labels(r.dist(series)).tolist() == ["a", "b"]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda d: d[0], "the branches are 1 and 2"),
        (lambda d: d[1][1], "a leaf has no branches"),
        (lambda d: r.reorder(d, [1, 2]), "2 weights for 4 rows"),
        (lambda d: r.cut(chain(4), 1), "convert a tree with as_dendrogram"),
        (lambda d: r.order_dendrogram(chain(4)), "requires a dendrogram"),
        (lambda d: r.as_dendrogram([1, 2]), "no applicable method"),
        (lambda d: r.from_linkage(np.zeros((3, 3))), "3 x 3"),
        (lambda d: r.from_linkage([[0, 1, 1, 2], [1, 3, 2, 3]]), r"Z\[1\] names cluster 1"),
        (lambda d: r.from_linkage([[0, 1, 1, 5]]), "joins 2 leaves"),
        (lambda d: r.from_linkage([[0, 1, 1, 2]], ["a"]), "1 labels for 2"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call(r.as_dendrogram(chain(4)))
