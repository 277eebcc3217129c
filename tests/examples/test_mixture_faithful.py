"""The example finds the mixture that R's Mclust finds."""

from tests.examples.running import run_example


def test_example(tmp_path):
    run = run_example("mixture_faithful", tmp_path)
    assert run.shows("Mclust EEE (ellipsoidal, equal volume, shape and orientation) model with 3")
    assert run.shows("-2314.316")
    kinds = ["bic", "classification", "density", "uncertainty"]
    assert run.figures == [f"faithful_{kind}.png" for kind in kinds]
