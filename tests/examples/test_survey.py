"""The figures are those that R gives for the same calls."""

import pytest

from tests.examples.running import run_example


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return run_example("survey", tmp_path_factory.mktemp("survey"))


@pytest.mark.parametrize(
    "text",
    [
        "k-means cluster sizes: [1] 38 50 62",
        "[1,] 51 1.969772 0.513721 2.605763 0.3872983 [2,] 99 2.649528 1.041723 4.774935 0.3872983",
        "complete linkage: species cluster setosa versicolor virginica 1 50 0 0 2 0 21 50 3 0 29 0",
        "average linkage: species cluster setosa versicolor virginica 1 50 0 0 2 0 45 1 3 0 5 49",
        "k-means 0.696 0.821 0.880 0.099",
        "PAM 0.696 0.821 0.880 0.099",
        "mixture 0.879 0.936 0.957 0.069",
        "DBSCAN 0.537 0.705 0.772 0.624",
        "OPTICS 0.531 0.707 0.831 0.120",
        "AGNES 0.725 0.841 0.892 0.138",
        "energy 0.725 0.841 0.892 0.138",
    ],
)
def test_prints(run, text):
    assert run.shows(text)


def test_saves_its_figures(run):
    assert run.figures == ["survey_partitions.png", "survey_trees.png"]
