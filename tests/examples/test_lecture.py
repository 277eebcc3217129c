import pytest

from tests.examples.running import run_example


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return run_example("lecture", tmp_path_factory.mktemp("lecture"))


@pytest.mark.parametrize(
    "text",
    [
        "euclidean 7.364363 manhattan 13.22738 minkowski 6.731693",
        """
        2 1.414214
        3 2.000000 1.414214
        4 4.472136 3.162278 4.000000
        5 5.656854 4.242641 4.472136 2.000000
        6 6.708204 5.385165 5.000000 4.123106 2.236068
        7 5.099020 4.000000 3.162278 4.242641 3.162278 2.236068
        8 7.280110 6.082763 5.385165 5.385165 3.605551 1.414214 2.236068
        """,
        "[1] 4.824829 3.000000 1.175171 0.000000 0.000000",
        "rand 0.7142857 adjusted_rand 0.36 fowlkes_mallows 0.5698029 jaccard 0.3846154",
        "classification_error 0.375",
        "pairs together in both 5, in a alone 2, in b alone 6, apart 15",
    ],
    ids=["distances", "eight points", "eigenvalues", "indices", "error", "pairs"],
)
def test_it_prints_the_lectures_figures(run, text):
    assert run.shows(text)


def test_it_saves_its_figures(run):
    assert run.figures == ["lecture_faces.png", "lecture_trees.png"]
