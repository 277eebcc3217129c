import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st
from matplotlib.colors import to_hex

import rcompat as r
from rcompat._plots.style import cluster_colour
from rcompat.dendextend import entanglement, tanglegram
from tests.harness import Cases, Input, assert_matches_r, live, strategies
from tests.stats.trees import assert_nothing_is_clipped, chain, dendrogram, texts

SCALED = r.scale(r.data("USArrests"))
FIRST, SECOND = r.dist(SCALED[:20]), r.dist(SCALED[:20], "manhattan")
PAIR = "a <- as.dendrogram(hclust(d1)); b <- as.dendrogram(hclust(d2, 'ave'));"
# In a process of its own, because loading dendextend changes how R treats every dendrogram.
APART = Input(
    """function(code, scope = parent.frame()) {
        saveRDS(list(call("quote", substitute(code)), as.list(scope)), file <- tempfile())
        job <- "pdf(NULL); f <- commandArgs(TRUE); saveRDS(do.call(eval, readRDS(f)), f)"
        stopifnot(system2("Rscript", c("-e", shQuote(job), file), stderr = FALSE) == 0)
        readRDS(file)
    }""",
    lambda: None,
)


def tangle(d1, d2, **options):
    return tanglegram(dendrogram(d1), dendrogram(d2, "ave"), **options)


def drawn_trees(d1, d2, given, apart):
    left, _, right = tangle(d1, d2, **given).axes
    return [
        {
            "labels": texts(ax),
            "heights": [line[-1, 0] for line in ax.collections[0].get_segments()],
            "dotted": [dashes is not None for _, dashes in ax.collections[0].get_linestyles()],
        }
        for ax in (left, right)
    ]


def line_groups(d1, d2, apart):
    lines = tangle(d1, d2).axes[1].collections[0]
    numbers = {cluster_colour(number).lower(): number for number in range(1, 11)}
    upward = np.argsort([line[0, 1] for line in lines.get_segments()])
    return [numbers.get(to_hex(colour), 0) for colour in lines.get_colors()[upward]]


def entanglements(d1, d2, apart):
    a, b = dendrogram(d1), dendrogram(d2, "ave")
    return [entanglement(a, b, L, by) for by in ("labels", "order") for L in (0, 0.5, 1, 1.5, 2)]


ENTANGLEMENTS = f"""{PAIR} apart(c(sapply(c("labels", "order"), function(by)
    sapply(c(0, 0.5, 1, 1.5, 2), function(L) dendextend::entanglement(a, b, L, by)))))"""

cases = Cases(__name__)
cases.add("entanglement", ENTANGLEMENTS, entanglements, d1=FIRST, d2=SECOND, apart=APART)
cases.add(
    "entanglement_of_shuffled_rows", ENTANGLEMENTS, entanglements,
    d1=FIRST, d2=r.dist(SCALED[19::-1]), apart=APART,
)  # fmt: skip
cases.add(
    "common_subtrees", f"{PAIR} apart(dendextend::common_subtrees_clusters(a, b))", line_groups,
    d1=FIRST, d2=SECOND, apart=APART,
)  # fmt: skip
for name, options in {
    "sorted": {"sort": True},
    "ranked_and_hung": {"rank_branches": True, "hang": True},
}.items():
    cases.add(
        name,
        f"""{PAIR} apart(lapply(
            unname(unclass(do.call(dendextend::tanglegram, c(list(a, b), given)))),
            function(d) list(
                labels = labels(d), heights = dendextend::get_nodes_attr(d, "height"),
                dotted = sapply(dendextend::get_nodes_attr(d, "edgePar", simplify = FALSE),
                                function(edge) "lty" %in% names(edge)))))""",
        drawn_trees, d1=FIRST, d2=SECOND, given=options, apart=APART,
    )  # fmt: skip
test_recorded = cases.as_test()


@live(2, x=strategies.matrices(rows=(20, 60)), metric=st.just("manhattan"))
def test_live_entanglement(x, metric):
    x = pd.DataFrame(x).rename(index="row {}".format)
    assert_matches_r(ENTANGLEMENTS, entanglements, d1=r.dist(x), d2=r.dist(x, metric), apart=APART)


def test_each_line_joins_a_label_to_itself():
    figure = tangle(FIRST, SECOND, k_labels=2, k_branches=3, main="US$ 5_a$")
    left, middle, right = figure.axes
    assert_nothing_is_clipped(figure)

    def label_at(ax, fraction):
        bottom, top = ax.get_ylim()
        return texts(ax)[round(bottom + fraction * (top - bottom)) - 1]

    ends = [line[:, 1] for line in middle.collections[0].get_segments()]
    assert [label_at(left, a) for a, _ in ends] == [label_at(right, b) for _, b in ends]


def test_the_panels_can_take_the_room_of_given_axes():
    figure, ax = plt.subplots()
    assert tanglegram(chain(1200), chain(1200), ax=ax) is figure
    assert len(ax.child_axes) == 3


def test_different_labels_are_refused_or_pruned():
    with pytest.raises(r.RError, match="only dend1 has 'Maryland'; intersecting=True"):
        tangle(FIRST, r.dist(SCALED[:19]))
    with pytest.warns(r.RWarning, match="trees were pruned"):
        left = tangle(FIRST, r.dist(SCALED[:19]), intersecting=True).axes[0]
    assert texts(left) == [name for name in r.labels(dendrogram(FIRST)) if name != "Maryland"]


def test_repeated_labels_are_paired_by_row_if_the_data_are_the_same():
    tree, other = (r.hclust(r.dist(pd.Series([1, 2, 4], list(names)))) for names in ("aab", "aba"))
    assert entanglement(tree, tree) == 0
    with pytest.raises(r.RError, match="2 leaves of dend1 are 'a'"):
        entanglement(tree, other)
    assert entanglement(tree, other, leaves_matching_method="order") == 0
