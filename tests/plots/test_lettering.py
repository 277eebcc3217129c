import re

import matplotlib.pyplot as plt
import pytest

import rcompat as r
from rcompat.dendextend import tanglegram
from rcompat.factoextra import fviz_cluster, fviz_dend, fviz_dist, fviz_silhouette
from rcompat.textbook import aid, chernoff_faces
from tests.plots.measuring import (
    LONG_NAME,
    all_long_names,
    assert_legible,
    drawn_texts,
    many_rows,
    one_long_name,
)


def tree(x, method="complete"):
    return r.hclust(r.dist(x), method)


PICTURES = {
    "hclust": lambda x, **size: r.plot(tree(x), **size),
    "horizontal": lambda x, **size: r.plot(r.as_dendrogram(tree(x)), horiz=True, **size),
    "circular": lambda x, **size: fviz_dend(tree(x), k=3, type="circular", **size),
    "unrooted": lambda x, **size: fviz_dend(tree(x), k=3, type="phylogenic", **size),
    "tanglegram": lambda x, **size: tanglegram(tree(x), tree(x, "average"), **size),
    "distances": lambda x, **size: fviz_dist(r.dist(x), **size),
    "silhouette": lambda x, **size: fviz_silhouette(r.pam(x, 3), True, False, **size),
}
each_picture = pytest.mark.parametrize("draw", PICTURES.values(), ids=PICTURES)


@each_picture
def test_one_long_name_shrinks_no_other(draw):
    """Without it, these names are written in 8 points or more."""
    texts = assert_legible(draw(one_long_name()))
    assert min(t.size for t in texts if t.text == "Connecticut") >= 8
    assert any(t.text.startswith("United K") and t.text.endswith("land") for t in texts)


@pytest.mark.parametrize("name", ["hclust", "circular", "tanglegram"])
def test_long_names_are_whole_where_the_figure_may_grow(name):
    x = all_long_names()
    assert set(x.index) <= {t.text for t in assert_legible(PICTURES[name](x))}


@each_picture
def test_the_plot_says_how_many_labels_it_shows(draw):
    x, figsize = many_rows(), (6, 4)
    texts = [t.text for t in assert_legible(draw(x, figsize=figsize))]
    shown = sum(text.startswith("patient") for text in texts)
    said = [int(n) for text in texts for n in re.findall(r"(\d+) of 300 labels shown", text)]
    # The one note of a square speaks for both of its sides.
    assert 0 < shown in (sum(said), 2 * sum(said))


def test_a_figure_grows_to_name_every_row():
    texts = [t.text for t in assert_legible(r.plot(tree(many_rows(140))))]
    assert sum(text.startswith("patient") for text in texts) == 140


def test_a_square_of_many_rows_keeps_its_key():
    assert "Dissimilarity" in {t.text for t in assert_legible(fviz_dist(r.dist(many_rows())))}


def test_long_names_leave_the_square_its_size():
    ax = fviz_dist(r.dist(all_long_names()))
    assert set(all_long_names().index) <= {t.text for t in assert_legible(ax)}
    assert ax.bbox.size / ax.figure.dpi == pytest.approx([4.7, 4.7], abs=0.4)


def test_agnes_of_many_rows_says_that_it_thins():
    assert any(
        "of 300 labels shown" in t.text for t in assert_legible(r.plot(r.agnes(many_rows())))
    )


@pytest.mark.parametrize(("n", "figsize"), [(20, None), (20, (7, 5)), (300, (7, 4))])
def test_faces_are_named_legibly_or_not_at_all(n, figsize):
    x = many_rows(n).rename(index={"patient_001_baseline": LONG_NAME})
    texts = [t.text for t in assert_legible(chernoff_faces(x, figsize=figsize))]
    assert ("0 of 300 labels shown" in texts) == (n == 300)
    assert sum(text.startswith(("pat", "Uni")) for text in texts) == n % 300


def test_a_crowded_tree_of_conditions_counts_its_nodes():
    x = many_rows(120)
    fit = aid(x[[0, 1]], x[2], minsplit=4)
    texts = [t.text for t in assert_legible(r.plot(fit, figsize=(5, 5)))]
    assert any(text.endswith(f"of {len(fit.frame)} labels shown") for text in texts)


def test_the_callers_figure_keeps_its_size_and_the_long_name_is_cut():
    figure, ax = plt.subplots(figsize=(6, 4))
    texts = [t.text for t in assert_legible(r.plot(tree(one_long_name()), ax=ax, ann=False))]
    assert figure.get_size_inches().tolist() == [6, 4]
    assert LONG_NAME not in texts
    assert sum("…" in text for text in texts) == 1


def test_smaller_type_can_be_asked_for():
    sizes = [t.size for t in drawn_texts(r.plot(tree(many_rows()), cex=0.25)) if "pat" in t.text]
    assert sizes == [2.5] * 300


def test_repelled_labels_that_find_no_room_are_counted():
    ax = fviz_cluster(r.pam(many_rows(), 3), repel=True)
    texts = [t.text for t in drawn_texts(ax)]
    assert f"{sum(text.startswith('patient') for text in texts)} of 300 labels shown" in texts
