"""The 27 EU countries, grouped by their use of information technology in 2021.

It follows the clustering chapters of Montero and Fernández-Avilés. `r.data` downloads the table
on first use.

Usage: python examples/tic2021.py [folder for the figures]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd

import rcompat as r
from rcompat.dendextend import tanglegram
from rcompat.factoextra import eclust, fviz_dend, fviz_dist, fviz_nbclust, get_dist, hcut

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
folder.mkdir(parents=True, exist_ok=True)


def show(title: str, table: object) -> None:
    """Print a table as R would, under a title."""
    print(f"\n{title}:")
    r.print(table)


def save(name: str) -> None:
    """Save the current figure and close it."""
    plt.savefig(folder / f"tic2021_{name}.png", dpi=150)
    plt.close()


def three_panels() -> list[plt.Axes]:
    """A new figure with three Axes in a row."""
    return list(plt.subplots(1, 3, figsize=(13, 4.2), layout="constrained")[1])


# The indicators have different spreads, so each is standardised before distances are taken.
tic = r.scale(r.data("TIC2021"))
distances = get_dist(tic, "euclidean")
show("Distances between the first five countries", r.as_matrix(distances).iloc[:5, :5])
fviz_dist(distances)
save("distances")

# Agglomerative trees differ only in how they measure the distance between two groups.
linkages = ("single", "complete", "average", "ward.D2")
trees = {linkage: hcut(tic, k=3, hc_method=linkage) for linkage in linkages}
for linkage, ax in zip(linkages[:3], three_panels(), strict=True):
    fviz_dend(trees[linkage], main=f"{linkage.capitalize()} linkage", ax=ax)
save("linkages")
fviz_dend(trees["ward.D2"], type="phylogenic", main="Ward's method")
save("ward")
centroid, median = (r.as_dendrogram(r.hclust(distances, name)) for name in ("centroid", "median"))
tanglegram(centroid, median, main_left="Centroid", main_right="Median")
save("tanglegram")

# DIANA works from the top down. Five objects are few enough to follow its splits by hand.
five = r.diana(r.as_dist([8, 7, 6, 3, 4, 1, 4, 4, 5, 4]))
show("Five objects, split once and then twice", r.cutree(r.as_hclust(five), k=[2, 3]))
trees["diana"] = r.diana(tic, metric="euclidean")
show("Divisive coefficient of the countries", trees["diana"].dc)
fviz_dend(trees["diana"], k=3, type="circular", main="DIANA")
save("diana")

# Which tree distorts the distances least?
agreement = pd.Series({name: r.cor(distances, r.cophenetic(tree)) for name, tree in trees.items()})
show("Cophenetic correlation", r.round(agreement, 2))

# How many groups? Two by Dunn's index and the silhouette, though three come close in the latter.
dunn = pd.Series({k: r.dunn(distances, r.cutree(trees["average"], k)) for k in range(2, 6)})
show("Dunn's index of the average-linkage tree, by number of groups", dunn)
silhouettes = fviz_nbclust(tic, hcut, "silhouette", plot=False)
show("Average silhouette width of Ward's tree", silhouettes)
r.set_seed(123)  # the gap statistic draws its reference sets at random
for criterion, ax in zip(("wss", "silhouette", "gap_stat"), three_panels(), strict=True):
    fviz_nbclust(tic, hcut, criterion, ax=ax).set_title(criterion)
save("number_of_groups")

# Three methods that move countries between groups all end where Ward's tree does.
groups = {"ward": trees["ward.D2"].cluster}
for method, ax in zip(("kmeans", "pam", "clara"), three_panels(), strict=True):
    r.set_seed(123)
    groups[method] = eclust(tic, method, k=3, ax=ax).cluster
    ax.set_title(method)
save("partitions")
show("Each country's group", pd.DataFrame(groups))
