import sys

import pytest

import rcompat as r

USA = r.scale(r.data("USArrests"))

CALLS = {
    # First, while R may not have loaded the package.
    "a method": lambda: (r.predict, [r.dbscan.dbscan(USA, 1.2), USA, USA], {}),
    "hclust": lambda: (r.hclust, [r.dist(USA)], {"method": "average"}),
    "dist": lambda: (r.dist, [USA, "minkowski"], {"p": 3}),
    "kmeans": lambda: (r.kmeans, [USA, 4], {"nstart": 5, "iter_max": 20}),
    "a private stream": lambda: (r.kmeans, [USA, 4], {"rng": r.Rng(3, sample_kind="Rounding")}),
    "cutree": lambda: (r.cutree, [r.hclust(r.dist(USA))], {"k": range(2, 5)}),
    "pam": lambda: (r.pam, [USA, 3], {"do_swap": False}),
    "clara": lambda: (r.clara, [r.data("xclara"), 3], {"rngR": True}),
    "agnes": lambda: (r.agnes, [USA], {"method": "flexible", "par_method": 0.6}),
    "diana": lambda: (r.diana, [USA], {}),
    "daisy": lambda: (r.daisy, [r.data("flower")], {}),
    "silhouette": lambda: (r.silhouette, [r.pam(USA, 3)], {}),
    "fanny": lambda: (r.fanny, [USA, 2], {}),
    "mona": lambda: (r.mona, [r.data("animals")], {}),
    "scale": lambda: (r.scale, [r.data("USArrests")], {}),
    "prcomp": lambda: (r.prcomp, [USA], {"scale_": True}),
    "sample": lambda: (r.sample, [10], {}),
    "as_matrix": lambda: (r.as_matrix, [r.dist(USA)], {}),
    "as_dendrogram": lambda: (r.as_dendrogram, [r.hclust(r.dist(USA))], {}),
    "clusGap": lambda: (r.clusGap, [USA, r.kmeans, 3], {"B": 3, "nstart": 2}),
    "hcut": lambda: (r.factoextra.hcut, [USA, 3], {"hc_method": "average"}),
    "dbscan": lambda: (r.dbscan.dbscan, [USA, 1.2], {"minPts": 3}),
    "optics": lambda: (r.dbscan.optics, [USA], {}),
    "extractXi": lambda: (r.dbscan.extractXi, [r.dbscan.optics(USA), 0.05], {}),
    "extractDBSCAN": lambda: (r.dbscan.extractDBSCAN, [r.dbscan.optics(USA), 1.2], {}),
    "hdbscan": lambda: (r.dbscan.hdbscan, [USA, 4], {}),
    "extractFOSC": lambda: (r.dbscan.extractFOSC, [r.hclust(r.dist(USA))], {}),
    "sNNclust": lambda: (r.dbscan.sNNclust, [USA, 5, 2, 2], {}),
    "jpclust": lambda: (r.dbscan.jpclust, [USA, 5, 2], {}),
    "lof": lambda: (r.dbscan.lof, [USA], {}),
    "kNN": lambda: (r.dbscan.kNN, [USA, 3], {}),
    "frNN": lambda: (r.dbscan.frNN, [USA, 1.0], {}),
    "sNN": lambda: (r.dbscan.sNN, [USA, 4], {}),
    "kNNdist": lambda: (r.dbscan.kNNdist, [USA, 3], {}),
    "pointdensity": lambda: (r.dbscan.pointdensity, [USA, 1], {}),
    "Mclust": lambda: (r.mclust.Mclust, [r.data("faithful")], {"G": range(1, 4)}),
    "mclustBIC": lambda: (r.mclust.mclustBIC, [r.data("faithful")], {"G": 2}),
    "classError": lambda: (r.mclust.classError, [[1, 1, 2], [1, 2, 2]], {}),
    "abbreviations": lambda: (r.kmeans, [USA], {"center": 2, "iter": 20}),
    "specc": lambda: (r.kernlab.specc, [r.data("iris").iloc[::3, :4], 3], {}),
    "an error in both": lambda: (r.kmeans, [USA, 60], {}),
}


@pytest.mark.live
@pytest.mark.parametrize("name", CALLS)
def test_r_agrees(name):
    function, args, options = CALLS[name]()
    r.set_seed(2)
    r.cross_check(function, *args, **options).raise_if_different()


@pytest.mark.live
def test_a_wrong_answer_or_an_extra_draw_is_caught(monkeypatch):
    from rcompat.stats._trees import hclust as _hclust

    d, real = r.dist(USA), _hclust._match_linkage
    monkeypatch.setattr(_hclust, "_match_linkage", lambda method: "single")
    assert r.cross_check(r.hclust, d).causes == ("another method: single against complete",)
    monkeypatch.setattr(_hclust, "_match_linkage", lambda method: r.runif(1)[0] and real(method))
    assert r.cross_check(r.hclust, d).rows[-1][:2] == ("random stream", "different")


@pytest.mark.live
def test_text_stays_text_and_r_keeps_its_own_stream(tmp_path):
    from rpy2 import robjects

    code = f"'); file.create('{tmp_path / 'ran'}'); ('"
    robjects.r("set.seed(9); before <- .Random.seed")
    assert r.cross_check(
        r.kmeans, USA.rename(index={"Ohio": code}, columns={"Rape": code}), 3
    ).identical
    assert r.cross_check(r.hclust, r.dist(USA), method=code).rows[0].component == "error"
    assert robjects.r("identical(before, .Random.seed)")[0]
    assert not list(tmp_path.iterdir())


def test_without_rpy2_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "rpy2", None)
    with pytest.raises(ImportError, match="pip install rpy2"):
        r.cross_check(r.dist, USA)


@pytest.mark.parametrize("function", [len, lambda x: x, r.verify, "hclust"])
def test_only_r_s_functions_can_be_checked(function):
    with pytest.raises(r.RError, match="not one of R's functions"):
        r.cross_check(function, USA)
