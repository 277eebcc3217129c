"""The example finds the five shapes and the noise that R's dbscan finds."""

from tests.examples.running import run_example


def test_example(tmp_path):
    run = run_example("dbscan_multishapes", tmp_path)
    assert run.shows("5 cluster(s) and 31 noise points.")
    assert run.figures == ["dbscan_multishapes.png"]
