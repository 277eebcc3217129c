"""A tour of clustering on the iris flowers: by prototypes, by density, by graphs and by trees.

Usage: python survey.py [folder for the figures]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd

import rcompat as r
from rcompat.class_ import lvq1, lvqinit, lvqtest
from rcompat.dbscan import dbscan, extractDBSCAN, hullplot, optics
from rcompat.energy import energy_hclust
from rcompat.flexclust import kcca
from rcompat.mclust import Mclust
from rcompat.textbook import (
    compare_partitions,
    elkan_kmeans,
    minibatch_kmeans,
    spectral_clustering,
)

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
folder.mkdir(parents=True, exist_ok=True)

iris = r.data("iris")
flowers, petals, species = iris.iloc[:, :4], iris.iloc[:, 2:4], iris["Species"]

r.set_seed(0)
km = r.kmeans(flowers, 3)
print("k-means cluster sizes:")
r.print(km.size)

two_medoids = r.pam(flowers, 2)
print("\nPAM with two medoids:")
r.print(two_medoids.clusinfo)

# On the petals alone, the linkage decides how well the two similar species come apart.
trees = {linkage: r.hclust(r.dist(petals), linkage) for linkage in ("complete", "average")}
figure, panels = plt.subplots(2, 2, figsize=(10, 7.5), layout="constrained")
for (linkage, tree), (left, right) in zip(trees.items(), panels, strict=True):
    groups = r.cutree(tree, 3)
    print(f"\nThree groups by {linkage} linkage:")
    print(r.table(cluster=groups, species=species))
    r.plot(tree, labels=False, hang=-1, main=f"{linkage.title()} linkage", sub="", xlab="", ax=left)
    hullplot(petals, groups, main="Cut into three", ax=right)
figure.savefig(folder / "survey_trees.png", dpi=150)

# LVQ alone is shown the species. The density methods choose their own number of clusters.
d = r.dist(flowers)
partitions = {
    "k-means": km.cluster,
    "k-means++": kcca(flowers, 3, control={"initcent": "kmeanspp"}).cluster,
    "Elkan": elkan_kmeans(flowers, 3, iter_max=50, nstart=5).cluster,
    "mini-batch": minibatch_kmeans(flowers, 3, batch_size=30).cluster,
    "PAM": r.pam(flowers, 3).clustering,
    "LVQ": lvqtest(lvq1(flowers, species, lvqinit(flowers, species, 9)), flowers).codes + 1,
    "mixture": Mclust(flowers, 3, "VEV").classification,
    "DBSCAN": dbscan(flowers, eps=0.5, minPts=5),
    "OPTICS": extractDBSCAN(optics(flowers, minPts=5), eps_cl=0.4),
    "spectral": spectral_clustering(flowers, 3).cluster,
    "AGNES": r.cutree(r.agnes(d), 3),
    "energy": r.cutree(energy_hclust(d), 3),
}
agreements = [compare_partitions(labels, species) for labels in partitions.values()]
scores = pd.DataFrame(
    {
        "Jaccard": [each.jaccard for each in agreements],
        "FM": [each.fowlkes_mallows for each in agreements],
        "Rand": [each.rand for each in agreements],
        "Dunn": [r.dunn(d, labels) for labels in partitions.values()],
    },
    index=list(partitions),
)
print("\nAgreement with the species, and Dunn's index (which leaves out noise):")
r.print(r.round(scores, 3))

figure, panels = plt.subplots(3, 4, figsize=(13, 9), layout="constrained", sharex=True, sharey=True)
for (name, labels), ax in zip(partitions.items(), panels.flat, strict=True):
    hullplot(petals, labels, main=name, ax=ax)
    ax.label_outer()
figure.savefig(folder / "survey_partitions.png", dpi=150)
