import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import rcompat as r
from rcompat.textbook import chernoff_faces
from rcompat.textbook._chernoff_faces import FEATURES


def faces(ax):
    """The drawn points of each face, measured from its label."""
    paths = [path.vertices for collection in ax.collections for path in collection.get_paths()]
    n = len(ax.texts)
    return [np.vstack(paths[i::n]) - text.get_position() for i, text in enumerate(ax.texts)]


def key(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_a_feature_is_linear_in_its_column():
    widths = [np.ptp(face[:, 0]) for face in faces(chernoff_faces([10, 20, 50]))]
    assert (widths[1] - widths[0]) / (widths[2] - widths[0]) == pytest.approx(0.25)


def test_each_column_changes_the_face_and_equal_rows_look_alike():
    plain, twin, *changed = faces(chernoff_faces(np.vstack([np.zeros((2, 15)), np.eye(15)])))
    assert_allclose(plain, twin, atol=1e-12)
    assert all(abs(face - plain).max() > 0.02 for face in changed)


def test_a_constant_column_changes_nothing():
    assert_allclose(faces(chernoff_faces([[1, 7], [2, 7]])), faces(chernoff_faces([1, 2])))


def test_labels_and_key_are_literal_and_within_the_figure():
    x = pd.DataFrame({"$a_$": [1, 2.5, 4], "a rather long name": [3, 2, 1]}, ["$x^$", "y", "y"])
    ax = chernoff_faces(x, cluster=[1, 0, 1], features=["smile", "ear"], main="Faces")
    assert [text.get_text() for text in ax.texts] == list(x.index)
    assert key(ax) == [
        "smile: $a_$ (1 to 4)", "ear size: a rather long name (1 to 3)", "noise", "cluster 1",
    ]  # fmt: skip
    ax.figure.canvas.draw()
    for artist in (*ax.texts, ax.get_legend(), ax.title):
        assert all(ax.figure.bbox.contains(*xy) for xy in artist.get_window_extent().corners())


def test_draws_on_given_axes():
    _, ax = plt.subplots()
    assert chernoff_faces([[1], [2], [3]], labels=["a", "b", "c"], ncol=1, ax=ax) is ax
    assert len({text.get_position()[0] for text in ax.texts}) == 1
    assert key(ax) == ["face width: column 1 (1 to 3)"]


def test_the_docstring_lists_the_features_in_order():
    listed = ", ".join(f'"{name}"' for name in list(FEATURES)[:-1])
    assert listed in " ".join(chernoff_faces.__doc__.split())


@pytest.mark.parametrize(
    ("x", "options", "cause"),
    [
        (np.eye(16), {}, "'x' has 16 and a face 15 features"),
        ([1, np.nan], {}, "row 2, column 1 is missing"),
        (np.eye(2), {"labels": ["a"]}, "'labels' has length 1"),
        (np.eye(2), {"features": ["smile", "smile"]}, "needs its own"),
        (np.eye(2), {"features": ["smile", "hair"]}, "'hair' is unknown"),
    ],
)
def test_bad_input(x, options, cause):
    with pytest.raises(r.RError, match=cause):
        chernoff_faces(x, **options)
