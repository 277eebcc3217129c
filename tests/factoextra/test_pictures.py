import itertools

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st
from matplotlib.colors import to_hex

import rcompat as r
from rcompat._plots.style import cluster_colour
from rcompat.dbscan import dbscan
from rcompat.factoextra import (
    eclust,
    fviz_cluster,
    fviz_dist,
    fviz_gap_stat,
    fviz_nbclust,
    fviz_silhouette,
    hcut,
    hkmeans,
)
from rcompat.mclust import Mclust
from tests.factoextra.calls import assume_r_cuts
from tests.harness import Cases, Input, assert_matches_r, inputs, live, strategies

cases = Cases(__name__)
STATES = r.data("USArrests").head(20)
FUNCTIONS = {
    "kmeans": Input("kmeans", lambda: r.kmeans),
    "pam": Input("pam", lambda: r.pam),
    "hcut": Input("factoextra::hcut", lambda: hcut),
}
MARKED = "unname(unlist(lapply(p$layers, function(layer) layer$data$xintercept)))"
# We do not follow factoextra 2.0.0 where hcut refuses one group and fviz_dist sorts its names.
UNBROKEN = "4.2"


def add(id, r_code, python, **given):
    # ggplot2 warns, once a session, of what factoextra still uses.
    cases.add(id, f"library(factoextra); suppressWarnings({{{r_code}}})", python, **given)


def curve(ax):
    """What a criterion's axes show: its values, and the marked k if there is one."""
    marks = [line.get_xdata()[0] for line in ax.lines if line.is_dashed()]
    return {"y": ax.lines[0].get_ydata(), "k": marks or None, "title": ax.get_ylabel()}


CURVE = (
    f"list(y = if (is.null(p$data$gap)) p$data$y else p$data$gap, k = {MARKED}, title = p$labels$y)"
)

for (name, function), method in itertools.product(FUNCTIONS.items(), ("wss", "sil", "gap_stat")):
    add(
        f"nbclust/{name}/{method}",
        f"p <- fviz_nbclust(x, f, method, k.max = 5, nboot = 4, verbose = FALSE); {CURVE}",
        lambda x, f, method: curve(fviz_nbclust(x, f, method, k_max=5, nboot=4)),
        tolerance=1e-12 * (method == "gap_stat"),
        x=STATES,
        f=function,
        judge=UNBROKEN if (name, method) == ("hcut", "wss") else None,
        method=method,
    )
for method in ("wss", "silhouette"):
    add(
        f"nbclust/options/{method}",
        "fviz_nbclust(x, hcut, method, d, hc_func = 'agnes', hc_method = 'single')$data$y",
        lambda x, method, d: fviz_nbclust(
            x, hcut, method, d, hc_func="agnes", hc_method="single", plot=False
        )["y"],
        x=STATES,
        method=method,
        d=r.dist(STATES, "manhattan"),
        judge=UNBROKEN if method == "wss" else None,
    )
add(
    "nbclust/rule",
    f"p <- fviz_nbclust(x, hcut, 'gap', nboot = 4, verbose = FALSE, maxSE = rule); {MARKED}",
    lambda x, rule: fviz_nbclust(x, hcut, "gap", nboot=4, maxSE=rule, plot=False).attrs["k"],
    x=STATES,
    rule={"method": "globalmax", "SE.factor": 1},
)
for method in ("silhouette", "gap_stat"):
    add(
        f"nbclust/tic/{method}",
        f"p <- fviz_nbclust(x, hcut, method, verbose = FALSE); {CURVE}",
        lambda x, method: curve(fviz_nbclust(x, hcut, method)),
        tolerance=1e-12 * (method == "gap_stat"),
        x=inputs.TIC,
        method=method,
    )
for name, given in {
    "k": {"k": 1},
    "k_all": {"k": 20},
    "vector": {"x": [1, 2, 3]},
    "no_function": {"f": None},
    "name": {"f": "kmeans"},
}.items():
    add(
        f"nbclust/bad/{name}",
        "fviz_nbclust(x, f, k.max = k)",
        lambda x, f, k: fviz_nbclust(x, f, k_max=k),
        **{"x": STATES, "f": FUNCTIONS["hcut"], "k": 3} | given,
    )


def votes(best):
    ax = fviz_nbclust({"Best.nc": best})
    return {"votes": [int(bar.get_height()) for bar in ax.patches], "title": ax.get_title()}


def error_bars(x):
    table = fviz_gap_stat(r.clusGap(x, r.pam, 6, 5), maxSE={"method": "Tibs"}, plot=False)
    return {"low": table["ymin"], "high": table["ymax"], "k": table.attrs["k"]}


# The class attribute takes R past a test that has been an error since R 4.2.
add(
    "nbclust/votes",
    "rownames(best) <- c('Number_clusters', 'Value_Index'); attr(best, 'class') <- 'matrix';"
    "p <- fviz_nbclust(list(Best.nc = best)); list(votes = p$data$freq, title = p$labels$title)",
    votes,
    best=np.array([[3, 2, 10, 0, 2, 3, 1, np.nan], np.arange(8)]),
)
add(
    "gap_stat",
    "p <- fviz_gap_stat(clusGap(x, pam, 6, 5, verbose = FALSE), maxSE = list(method = 'Tibs'));"
    f"list(low = p$data$ymin, high = p$data$ymax, k = {MARKED})",
    error_bars,
    tolerance=1e-12,
    x=inputs.blobs(20, 2),
)
add("gap_stat/bad", "fviz_gap_stat(1)", lambda: fviz_gap_stat(1))


def heatmap(d, order):
    ax = fviz_dist(d, order)
    names = [label.get_text() for label in ax.get_yticklabels()]
    return {"names": names, "values": np.ravel(ax.images[0].get_array().data)}


for (name, x), order in itertools.product(
    {"named": STATES, "ties": inputs.RATINGS}.items(), (True, False)
):
    add(
        f"dist/{name}/{order}",
        "p <- fviz_dist(d, order)$data;"
        " list(names = sub('-$', '', levels(p$Var1)), values = p$value)",
        heatmap,
        d=r.dist(x),
        order=order,
        judge=UNBROKEN,
    )
add("dist/bad", "fviz_dist(x)", lambda x: fviz_dist(x), x=STATES)


def bars(fit):
    ax = fviz_silhouette(fit, label=True)
    return {
        "widths": fviz_silhouette(fit, print_summary=False, plot=False)["sil_width"].to_numpy(),
        "names": [label.get_text() for label in ax.get_xticklabels()],
        "average": ax.get_title().split()[-1],
    }


CODES = [5, 5, 2, 2, 7, 7, 7, 2, 5, 5] * 2
SILHOUETTES = {
    "pam": ("pam(x, 3)", lambda x: r.pam(x, 3)),
    "clara": ("clara(x, 2, sampsize = 8)", lambda x: r.clara(x, 2, sampsize=8)),
    "hcut": ("hcut(x, 4)", lambda x: hcut(x, 4)),
    "eclust": ("eclust(x, k = 3, graph = FALSE)", lambda x: eclust(x, k=3, graph=False)),
    "of_pam": ("silhouette(pam(x, 3))", lambda x: r.silhouette(r.pam(x, 3))),
    "codes": (f"silhouette(c{tuple(CODES)}, dist(x))", lambda x: r.silhouette(CODES, r.dist(x))),
    "bad/one": ("hcut(x, 1)", lambda x: hcut(x, 1)),
    "bad/kmeans": ("kmeans(x, 2)", lambda x: r.kmeans(x, 2)),
}
for name, (code, fit) in SILHOUETTES.items():
    add(
        f"silhouette/{name}",
        f"p <- fviz_silhouette({code}); list(widths = p$data$sil_width,"
        "names = levels(p$data$name), average = sub('.* ', '', p$labels$title))",
        lambda x, fit=fit: bars(fit(x)),
        judge=UNBROKEN if name == "bad/one" else None,
        x=STATES.reset_index(drop=True),
    )


def places(*args, **options):
    table = fviz_cluster(*args, **options, plot=False)
    return {name: table[name].to_numpy() for name in table} | table.attrs


PLACES = (
    "list(x = p$data$x, y = p$data$y, cluster = as.integer(as.character(p$data$cluster)),"
    "xlab = p$labels$x, ylab = p$labels$y)"
)
HALVES = [1, 2] * 10
MAPS = {
    "kmeans": ("kmeans(x, 3), x", lambda x: places(r.kmeans(x, 3), x)),
    "pam": ("pam(x, 3), x[, 1:2]", lambda x: places(r.pam(x, 3), x.iloc[:, :2])),
    "clara": ("clara(x, 3), axes = c(3, 1)", lambda x: places(r.clara(x, 3), axes=(3, 1))),
    "fanny": ("fanny(x, 2), stand = FALSE", lambda x: places(r.fanny(x, 2), stand=False)),
    "hcut": ("hcut(dist(x), 3), x", lambda x: places(hcut(r.dist(x), 3), x)),
    "eclust": ("eclust(x, k = 3, graph = FALSE)", lambda x: places(eclust(x, k=3, graph=False))),
    "hkmeans": (
        "hkmeans(x, 3), choose.vars = c(4, 1)",
        lambda x: places(hkmeans(x, 3), choose_vars=[4, 1]),
    ),
    "dbscan": ("dbscan::dbscan(x, 30, 1), x", lambda x: places(dbscan(x, 30, 1), x)),
    "Mclust": (
        "{library(mclust); Mclust(x, 2, 'EII', verbose = FALSE)}",
        lambda x: places(Mclust(x, 2, "EII")),
    ),
    "list": (
        "list(data = x, cluster = rep(1:2, 10)), choose.vars = c('Rape', 'Murder', 'Assault')",
        lambda x: places({"data": x, "cluster": HALVES}, choose_vars=["Rape", "Murder", "Assault"]),
    ),
    "bad/no_data": ("kmeans(x, 3)", lambda x: places(r.kmeans(x, 3))),
    "bad/no_rows": ("hcut(dist(x))", lambda x: places(hcut(r.dist(x)))),
    "bad/other_data": ("kmeans(x, 3), x[1:7, ]", lambda x: places(r.kmeans(x, 3), x.head(7))),
    "bad/constant": (
        "kmeans(x, 3), cbind(x, a = 1)",
        lambda x: places(r.kmeans(x, 3), x.assign(a=1)),
    ),
    "bad/axes": ("pam(x, 3), axes = c(1, 7)", lambda x: places(r.pam(x, 3), axes=(1, 7))),
    "bad/tree": ("hclust(dist(x))", lambda x: places(r.hclust(r.dist(x)))),
}
for name, (code, python) in MAPS.items():
    add(f"cluster/{name}", f"p <- fviz_cluster({code}); {PLACES}", python, tolerance=1e-9, x=STATES)


def moments(x, kind):
    """The centre and covariance of points evenly spaced round an ellipse, which fix it."""
    ax = fviz_cluster(r.pam(x, 2), geom="point", ellipse_type=kind, ellipse_level=0.9)
    vertices = ax.patches[0].get_xy()[:120]
    return np.append(vertices.mean(0), np.cov(vertices.T, bias=True))


for kind in ("norm", "t", "euclid", "confidence"):
    add(
        f"ellipse/{kind}",
        "p <- fviz_cluster(pam(x, 2), geom = 'point', ellipse.type = kind, ellipse.level = 0.9);"
        "v <- subset(ggplot2::layer_data(p, 2), group == 1, c(x, y))[-1, ];"
        "unname(c(colMeans(v), cov.wt(v, method = 'ML')$cov))",
        moments,
        tolerance=1e-9,
        x=STATES,
        kind=kind,
    )

test_recorded = cases.as_test()


def test_the_chapters_silhouettes():
    table = fviz_nbclust(inputs.TIC.make(), hcut, "silhouette", plot=False)
    assert table.attrs["k"] == 2
    assert r.round(table["y"][1:3], 7).tolist() == [0.3425602, 0.3375739]


def test_the_shortcut_for_hcut_changes_nothing():
    slow, quick = (
        fviz_nbclust(STATES, f, "gap_stat", k_max=4, nboot=3, stand=True, plot=False)
        for f in (lambda x, k, stand: hcut(x, k, stand=stand), hcut)
    )
    assert slow.equals(quick)


def test_numbers_come_without_a_figure():
    assert fviz_dist(r.dist(STATES), plot=False).index.equals(STATES.index[hcut(STATES).order - 1])
    assert fviz_cluster(hcut(STATES), plot=False).index.equals(STATES.index)
    assert not plt.get_fignums()


def test_repelled_labels_neither_collide_nor_leave_the_axes():
    ax = fviz_cluster(r.pam(r.scale(r.data("USArrests")), 4), repel=True)
    for size in ((7.2, 5.4), (9, 5)):
        ax.figure.set_size_inches(size)
        ax.figure.canvas.draw()
        boxes = [text.get_window_extent() for text in ax.texts if text.get_visible()]
        assert len(boxes) == 50
        assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
        assert all(ax.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_a_cluster_has_one_colour_everywhere():
    fit = hcut(STATES, 3)
    expected = [to_hex(cluster_colour(number)) for number in (1, 2, 3)]
    assert [to_hex(hull.get_edgecolor()) for hull in fviz_cluster(fit).patches] == expected
    shapes = fviz_silhouette(fit).collections
    assert [to_hex(shape.get_facecolor()[0]) for shape in shapes] == expected


def test_noise_has_no_outline():
    x = [[0, 0], [0, 1], [1, 0], [9, 9], [20, 0]]
    ax = fviz_cluster(dbscan(x, 2, 2), x, outlier_color="red")
    assert len(ax.patches) == 1
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["1", "noise"]
    assert to_hex(ax.lines[-1].get_markerfacecolor()) == "#ff0000"


def test_labels_are_drawn_as_typed():
    names = ["US$ 5_a$", r"$\nosuch$", "_c", "d"]
    x = pd.DataFrame([[0, 1], [1, 0], [5, 7], [6, 5]], names, names[:2])
    _, panels = plt.subplots(3)
    fviz_cluster({"data": x, "cluster": names[1:3] * 2}, ax=panels[0])
    fviz_dist(r.dist(x), ax=panels[1])
    fviz_silhouette(hcut(x), label=True, ax=panels[2])
    plt.gcf().canvas.draw()
    assert {text.get_text() for text in panels[0].texts} == set(names)


def test_one_column_and_many_rows():
    x = np.arange(20_000.0)
    ax = fviz_cluster({"data": x, "cluster": 1 + (x > 50)}, stand=False)
    assert not ax.texts
    assert ax.lines[0].get_xydata().tolist() == [[value, 1] for value in range(51)]


def test_restyling():
    ax = fviz_cluster(
        hcut(STATES), geom="text", palette=["red", "blue"], xlab=False, main="Two", legend="none",
        xlim=(-5, 5), ggtheme="theme_minimal", star_plot=True, shape=[1, 2],
    )  # fmt: skip
    assert (ax.get_xlabel(), ax.get_title(), ax.get_xlim()) == ("", "Two", (-5, 5))
    assert ax.get_legend() is None
    assert {to_hex(hull.get_edgecolor()) for hull in ax.patches} == {"#ff0000", "#0000ff"}
    assert sum(len(rays.get_segments()) for rays in ax.collections) == len(STATES)
    with pytest.raises(NotImplementedError, match="font_x"):
        fviz_cluster(hcut(STATES), font_x=3)


@live(
    25,
    x=strategies.matrices(rows=(8, 25)),
    name=st.sampled_from(sorted(FUNCTIONS)),
    method=st.sampled_from(["wss", "silhouette"]),
)
def test_live_nbclust(x, name, method):
    assume_r_cuts(into_one_group=(name, method) == ("hcut", "wss"))
    assert_matches_r(
        "factoextra::fviz_nbclust(x, f, method, k.max = 4)$data$y",
        lambda x, f, method: fviz_nbclust(x, f, method, k_max=4, plot=False)["y"],
        x=x,
        f=FUNCTIONS[name],
        method=method,
    )
