import matplotlib.pyplot as plt
import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat import fpc
from tests.fpc.shared import BLOBS, KINDS, STATES, TIED, in_r, labels_for
from tests.harness import Cases, assert_matches_r, live, strategies
from tests.plots.measuring import assert_legible

cases = Cases(__name__, judge="4.5")
for id, (x, labels, pool) in {
    "states": (STATES, labels_for(14, 3), "n"),
    "two groups": (TIED, labels_for(24, 2) - 1, "equal"),
    "singular": (TIED[:, [0, 1, 1]], np.r_[labels_for(23, 2), 5], "n"),
}.items():
    code = "fpc::discrcoord(xd, clvecd, pool)"
    cases.add(f"discrcoord/{id}", code, fpc.discrcoord, xd=x, clvecd=labels, pool=pool)
for id, (labels, options) in {
    "four": (labels_for(24, 4), {}),
    "seven": (labels_for(24, 7) - 1, {}),
    "ignored": (labels_for(24, 7) - 1, {"ignorepoints": True}),
    "black": (labels_for(24, 7), {"bw": True}),
    "given colour": (labels_for(24, 7), {"col": 2, "pch": 3}),
    "plain": (labels_for(24, 7), {"pointsbyclvecd": False}),
}.items():
    cases.add(
        f"plotcluster/draws/{id}",
        f"fpc::plotcluster(x, labels{in_r(options)})",
        lambda x, labels, options=options: plt.close(fpc.plotcluster(x, labels, **options).figure),
        x=TIED,
        labels=labels,
        value=False,
    )
test_recorded = cases.as_test()


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


@live(
    30,
    judge="4.5",
    x=strategies.matrices(rows=(12, 50), columns=(2, 6), kinds=KINDS),
    k=st.integers(2, 5),
    pool=st.sampled_from(["n", "equal"]),
)
def test_discrcoord_live(x, k, pool):
    given = {"xd": x, "clvecd": labels_for(len(x), k), "pool": pool}
    assert_matches_r("fpc::discrcoord(xd, clvecd, pool)", fpc.discrcoord, **given)


def test_plotcluster_draws_each_cluster_at_its_coordinates():
    labels = np.arange(24) % 3 + 1
    ax = fpc.plotcluster(TIED, labels, main="$1 and $2")
    expected = fpc.discrcoord(TIED, labels).proj[:, :2]
    assert len(ax.lines) == len({line.get_color() for line in ax.lines}) == 3
    for label, line in enumerate(ax.lines, 1):
        assert np.array_equal(line.get_xydata(), expected[labels == label])
    assert_legible(ax)


def test_ignored_rows_do_not_steer_the_projection():
    labels = np.arange(24) % 4
    ax = fpc.plotcluster(TIED, labels, ignorepoints=True)
    kept = fpc.discrcoord(TIED[labels > 0], labels[labels > 0]).proj
    assert np.array_equal(ax.lines[1].get_xydata(), kept[::3, :2])


def test_other_projections_are_refused_by_name():
    with pytest.raises(NotImplementedError, match="awc"):
        fpc.plotcluster(TIED, labels_for(24, 2), clnum=1)


def test_every_jaccard_value_is_in_a_bar():
    options = {"bootmethod": ["boot", "subset"], "k": 3, "count": False, "seed": 1}
    fit = fpc.clusterboot(TIED, 10, clustermethod=fpc.claraCBI, **options)
    fit.bootresult[0] = [0, 0.05, 0.5, 0.5, 0.51, 1, 1, 1, 1, 1]
    figure = r.plot(fit)
    counts = [ax.patches[0].get_data().values for ax in figure.axes]
    assert [each.sum() for each in counts] == [10] * 6
    assert counts[0][[0, 9, 10, 19]].tolist() == [2, 2, 1, 5]
    assert_legible(figure)


@pytest.mark.parametrize("x", [BLOBS[:, 0], BLOBS, TIED])
def test_dbscan_draws_seeds_as_triangles(x):
    fit = fpc.dbscan(x, 1, 3)
    drawn = r.plot(fit, x, main="DBSCAN")
    lines = drawn.figure.axes[0].lines
    assert sum(len(line.get_xdata()) for line in lines if line.get_marker() == "^") == sum(
        fit.isseed
    )
    assert_legible(drawn)
