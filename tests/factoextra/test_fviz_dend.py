import numpy as np
import pytest
from matplotlib.colors import to_hex

import rcompat as r
from rcompat._plots.style import cluster_colour
from rcompat.factoextra import fviz_dend
from tests.harness import Cases
from tests.stats.trees import DISTANCES, assert_nothing_is_clipped, chain, texts

ARRESTS = DISTANCES["arrests"]
SHAPES = ("rectangle", "circular", "phylogenic")


def drawn(d, k):
    ax = fviz_dend(r.hclust(d), k, k_colors=["red"] * k)
    edges = ax.collections[0]
    ends = np.array([line[-1] for line in edges.get_segments()])[1:]
    is_coloured = edges.get_colors()[1:, 0] == 1
    return {"x": ends[:, 0], "y": ends[:, 1], "coloured": is_coloured, "labels": texts(ax)}


cases = Cases(__name__)
for k in (2, 5):
    cases.add(
        f"edges/{k}",
        """p <- suppressWarnings(factoextra::fviz_dend(hclust(d), k, k_colors = rep("red", k)))
        layers <- ggplot2::ggplot_build(p)$data; down <- layers[[1]][c(FALSE, TRUE), ]
        list(x = down$xend, y = down$yend, coloured = down$colour == "red",
             labels = as.character(layers[[2]]$label))""",
        drawn,
        d=ARRESTS,
        k=k,
    )
test_recorded = cases.as_test()


def label_colours(ax):
    return {text.get_text(): to_hex(text.get_color()) for text in ax.texts}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_group_has_the_colour_of_its_number(shape):
    tree = r.hclust(ARRESTS)
    ax = fviz_dend(tree, k=4, type=shape, rect=True, ggtheme="theme_minimal")
    wanted = {name: cluster_colour(group).lower() for name, group in r.cutree(tree, 4).items()}
    assert wanted.items() <= label_colours(ax).items()
    assert_nothing_is_clipped(ax.figure)


def test_every_kind_of_tree_is_cut_alike():
    tree = r.hclust(ARRESTS, "average")
    wanted = label_colours(fviz_dend(tree, k=3))
    for x in (r.agnes(ARRESTS), r.rev(r.as_dendrogram(tree))):
        assert label_colours(fviz_dend(x, h=tree.height[-3] + 1, horiz=True)) == wanted


def test_a_result_brings_its_own_number_of_groups():
    class Cut(r.Hclust):
        nbclust: int = 3

    tree = Cut(*(part for _, part in r.hclust(ARRESTS).items()))
    with pytest.warns(r.RWarning, match="its own 3 groups"):
        assert len(fviz_dend(tree, k=2, rect=True).patches) == 3


@pytest.mark.parametrize("shape", SHAPES[1:])
def test_a_deep_chain(shape):
    assert len(fviz_dend(chain(1500), 3, type=shape).collections[-1].get_paths()) == 2999


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"k": 5}, "between 1 and 4"),
        ({"k": 1, "rect": True}, "between 2 and 3"),
        ({"k": 2, "palette": "nope"}, "'nope'"),
        ({"ggtheme": "nope"}, "must name a theme"),
        ({"x": [1, 2]}, "Can't handle an object of class list"),
    ],
)
def test_bad_input(options, cause):
    with pytest.raises(r.RError, match=cause):
        fviz_dend(**{"x": chain(4)} | options)
