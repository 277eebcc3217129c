"""From a community table to a validated partition of its sites, on simulated counts.

Usage: python community.py [folder for the figure]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import rcompat as r
from rcompat.fpc import cluster_stats
from rcompat.vegan import decostand, vegdist

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
folder.mkdir(parents=True, exist_ok=True)

# Each of three habitats favours four of twelve species, and the sites differ in sampling effort.
r.set_seed(2024)
habitat, home = np.repeat([1, 2, 3], 10), np.repeat([1, 2, 3], 4)
expected = np.where(habitat[:, None] == home, 9, 2) * r.runif(30, 0.5, 3)[:, None]
counts = pd.DataFrame(
    np.floor(expected * r.matrix(r.runif(30 * 12), 30)),
    [f"site {number}" for number in range(1, 31)],
    [f"sp{number}" for number in range(1, 13)],
)

# Hellinger's transformation removes the effort, and makes Euclidean methods fit for counts.
hellinger = decostand(counts, "hellinger")
d = vegdist(hellinger, "euclidean")
tree = r.hclust(d, "ward.D2")

statistics = {k: cluster_stats(d, r.cutree(tree, k)) for k in range(2, 7)}
indices = pd.DataFrame(
    [(each.avg_silwidth, each.ch, each.dunn) for each in statistics.values()],
    list(statistics),
    ["silhouette", "ch", "dunn"],
)
print("Indices for each number of groups:")
r.print(r.round(indices, 3))
best = indices["silhouette"].idxmax()
groups = r.cutree(tree, best)

print("\nThe best partition against the habitats:")
print(r.table(group=groups, habitat=habitat))
by_bray = r.cutree(r.hclust(vegdist(counts, "bray"), "average"), best)
print("\nIts adjusted Rand index with Bray-Curtis groups, which the effort affects:")
r.print(cluster_stats(d, groups, by_bray).corrected_rand)

figure = plt.figure(figsize=(12, 5.2), layout="constrained")
left, right = figure.subplots(1, 2, width_ratios=[6, 5], gridspec_kw={"wspace": 0.08})
r.plot(tree, hang=-1, main="Ward's tree of Hellinger distances", sub="", xlab="", ax=left)
r.rect_hclust(tree, best, border=None, ax=left)
r.biplot(r.princomp(hellinger), xlabs=groups, main="The groups and their species", ax=right)
figure.savefig(folder / "community.png", dpi=150)
