"""R's own fits come back as our classes, and predict what they predict in R."""

import numpy as np
import pytest

import rcompat as r

X = r.data("iris").iloc[::3, :4]
MODELS = "EII VII EEI VEI EVI VVI EEE VEE EVE VVE EEV VEV EVV VVV".split()  # noqa: SIM905
FITS = {
    **{f"Mclust(x, 2, '{model}', verbose = FALSE)": "" for model in MODELS},
    "Mclust(x, 1, 'VVV', verbose = FALSE)": "",
    "Mclust(x, 2, 'EEE', initialization = list(noise = 1:5), verbose = FALSE)": "",
    "dbscan::dbscan(x, 0.8)": ", x",
    "dbscan::hdbscan(x, 4)": ", x",
    "dbscan::extractDBSCAN(dbscan::optics(x), 0.8)": ", x",
}


@pytest.mark.live
@pytest.mark.parametrize("code", FITS)
def test_predict(code, tmp_path):
    from rpy2 import robjects

    file = tmp_path / "fit.rds"
    theirs = robjects.r(f"""local({{
        suppressMessages(library(mclust)); x <- as.matrix(iris[seq(1, 150, 3), 1:4]); fit <- {code}
        saveRDS(fit, {str(file)!r}); list(fit, predict(fit, x + 0.125{FITS[code]}))
    }})""")
    expected = r.from_r(theirs[1])
    for fit in (r.read_rds(file), r.from_r(theirs[0])):
        assert fit.keys() == list(theirs[0].names)
        if FITS[code]:
            np.testing.assert_array_equal(r.predict(fit, X + 0.125, X), expected)
        else:
            np.testing.assert_allclose(r.predict(fit, X + 0.125).z, expected["z"], rtol=1e-9)


@pytest.mark.live(judge="4.5")
@pytest.mark.parametrize("simple", ["FALSE", "TRUE"])
@pytest.mark.parametrize("family", ["kmeans", "kmedians"])
def test_kcca_predicts(family, simple, tmp_path):
    from rpy2 import robjects

    from rcompat.flexclust import Kcca

    file = tmp_path / "fit.rds"
    expected = robjects.r(f"""local({{
        x <- as.matrix(iris[seq(1, 150, 3), 1:4]); family <- flexclust::kccaFamily("{family}")
        fit <- flexclust::kcca(x, x[c(1, 20, 40), ], family, simple = {simple})
        saveRDS(fit, {str(file)!r}); set.seed(1); flexclust::predict(fit, x + 0.25)
    }})""")
    fit = r.read_rds(file)
    assert isinstance(fit, Kcca)
    assert fit.family.name == family
    predicted = r.predict(fit, X + 0.25, rng=r.Rng(1))  # ties are broken at random
    np.testing.assert_array_equal(predicted, list(expected))
    assert list(fit.cluster) != list(expected)


def test_code_written_for_a_dict_still_works(tmp_path):
    from rcompat.dbscan import dbscan

    r.write_rds(dbscan(X, 0.8), tmp_path / "fit.rds")
    fit = r.read_rds(tmp_path / "fit.rds")
    fit["note"] = "mine"
    assert list(dict(fit)) == ["cluster", "eps", "minPts", "dist", "borderPoints", "note"]
    assert ({**fit}["eps"], fit.get("absent", 0), "eps" in fit, len(fit)) == (0.8, 0, True, 6)
