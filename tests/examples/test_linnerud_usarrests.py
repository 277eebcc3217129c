"""The example prints the chapter's tables, and R's answers where the chapter only draws."""

from pathlib import Path

import numpy as np
import pytest

from tests.examples.running import run_example
from tests.harness import Cases

# R's output as the chapter prints it, less the lines that echo the call.
PRINTED = Path(__file__).with_name("linnerud_printed.txt").read_text().strip().split("\n\n")

cases = Cases(__name__)
cases.add(
    "restarted",
    """groups <- cutree(hclust(dist(USArrests)^2, "centroid"), 10)
    centres <- aggregate(USArrests, list(groups), mean)[-1]
    hclust(dist(centres)^2, "centroid", table(groups))$height""",
    None,
)
cases.add("map", "c(-cmdscale(UScitiesD))", None)
cases.add(
    "sorensen",
    """x <- as.matrix(cluster::animals) - 1; yes <- replace(x, is.na(x), 0); known <- !is.na(x)
    present <- tcrossprod(yes, known) + tcrossprod(known, yes)
    c(as.dist(ifelse(present == 0, 0, 1 - 2 * tcrossprod(yes) / present)))""",
    None,
)


def from_r(id):
    return cases.recorded(id)["value"]["double"]


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return run_example("linnerud_usarrests", tmp_path_factory.mktemp("figures"))


@pytest.mark.parametrize("table", PRINTED, ids=lambda table: " ".join(table.split()[:6]))
def test_the_chapters_tables(run, table):
    assert run.shows(table)


def test_restarting_from_ten_centres(run):
    assert run.names["restarted"].height == pytest.approx(from_r("restarted"), rel=1e-12)
    assert run.names["centroid"].height[-9:] == pytest.approx(from_r("restarted"), rel=1e-12)


def test_the_map_is_rs_with_north_up(run):
    places = run.names["places"]
    assert np.ravel(places, order="F") == pytest.approx(from_r("map"), rel=1e-9)
    assert (places.idxmin().iloc[0], places.idxmin().iloc[1]) == ("SanFrancisco", "Miami")


def test_sorensen(run):
    assert np.asarray(run.names["unlikeness"]).tolist() == from_r("sorensen")


def test_figures(run):
    assert [name.removesuffix(".png") for name in run.figures] == [
        "animals_sorensen", "cities_map", "cities_ward", "linnerud_criteria", "linnerud_tree",
        "usarrests_average", "usarrests_centroid",
    ]  # fmt: skip
