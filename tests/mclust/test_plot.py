import numpy as np
import pytest
from matplotlib.figure import Figure

import rcompat as r
from rcompat.mclust import Mclust
from rcompat.mclust._projection import project
from tests.mclust.samples import overlapping


@pytest.fixture(scope="module")
def fit():
    return Mclust(r.data("faithful"), [2, 3], ["EEE", "VVV"])


def test_a_curve_for_each_model(fit):
    ax = r.plot(fit, what="BIC")
    assert np.array_equal([line.get_ydata() for line in ax.lines], np.asarray(fit.BIC).T)
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["EEE", "VVV"]
    assert len(r.plot(fit.BIC, modelNames="VVV", symbols=17, colors="red").lines) == 1


def test_ellipses_lie_one_standard_deviation_out(fit):
    ax = r.plot(fit, what="class", dimens=[2, 1])
    assert (ax.get_xlabel(), len(ax.lines)) == ("waiting", 3)
    for k, line in enumerate(ax.lines):
        gaps = line.get_xydata()[:, ::-1] - fit.parameters.mean[k].to_numpy()
        assert np.allclose((gaps @ np.linalg.inv(fit.parameters.variance.Sigma) * gaps).sum(1), 1)


def test_the_least_certain_row_is_drawn_largest(fit):
    (points,) = r.plot(fit, what="uncertainty", addEllipses=False).collections
    largest = points.get_offsets()[points.get_sizes().argmax()]
    assert np.array_equal(largest, fit.data.loc[fit.uncertainty.idxmax()])


def test_the_density_has_unit_mass(fit):
    (across, up), density = project(fit, [0, 1]).density()
    assert np.trapezoid(np.trapezoid(density, up), across) == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize(("d", "panels"), [(1, 4), (3, 28)])
def test_everything_in_one_figure(d, panels):
    figure = r.plot(Mclust(overlapping(40, d), 2, initialization={"noise": [1, 2]}))
    assert isinstance(figure, Figure)
    assert len(figure.axes) == panels


def test_bad_input(fit):
    with pytest.raises(r.RError, match="from 1 to 2"):
        r.plot(fit, dimens=[1, 3])
    with pytest.raises(r.RError, match="one 'what'"):
        r.plot(fit, ax=Figure().subplots())
