"""The example prints every figure of the TIC2021 chapter."""

import pytest

from tests.examples.running import run_example
from tests.harness import inputs

PRINTED = {
    "distances": """BE BG CZ DK DE
        BE 0.000000 6.421631 2.417212 1.870962 2.304686
        BG 6.421631 0.000000 4.616177 7.988106 4.871235
        CZ 2.417212 4.616177 0.000000 3.765714 1.366011
        DK 1.870962 7.988106 3.765714 0.000000 3.607589
        DE 2.304686 4.871235 1.366011 3.607589 0.000000""",
    "divisive coefficient": "[1] 0.8043393",
    "cophenetic": "single complete average ward.D2 diana 0.71 0.61 0.77 0.60 0.65",
    "dunn": "2 3 4 5 0.4465593 0.3751942 0.4074884 0.4366356",
    "silhouette": "2 2 0.3425602 3 3 0.3375739",
    "five objects": "[1,] 1 1 [2,] 2 2 [3,] 2 3 [4,] 2 2 [5,] 1 1",
}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    inputs.tic2021()  # which skips without the table
    return run_example("tic2021", tmp_path_factory.mktemp("figures"))


@pytest.mark.parametrize("figure", PRINTED)
def test_the_chapters_figures(run, figure):
    assert run.shows(PRINTED[figure])


def test_two_groups_have_the_best_silhouette(run):
    assert run.names["silhouettes"].set_index("clusters")["y"].idxmax() == 2


def test_four_methods_find_the_same_three_groups(run):
    ward, *others = (
        {frozenset(countries) for countries in labels.groupby(labels).groups.values()}
        for labels in run.names["groups"].values()
    )
    assert others == [ward] * 3
    assert len(ward) == 3
    assert {"BG", "EL", "RO"} in ward


def test_figures(run):
    kinds = [
        "diana",
        "distances",
        "linkages",
        "number_of_groups",
        "partitions",
        "tanglegram",
        "ward",
    ]
    assert run.figures == [f"tic2021_{kind}.png" for kind in kinds]
