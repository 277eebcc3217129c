"""DBSCAN beside k-means, on five shapes that are not round and some scattered noise.

Usage: python dbscan_multishapes.py [folder for the figure]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt

import rcompat as r
from rcompat.dbscan import dbscan, hullplot, kNNdistplot

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
folder.mkdir(parents=True, exist_ok=True)

multishapes = r.data("multishapes")
points = multishapes[["x", "y"]]

# k-means must be told the number of groups, and gives every point to its nearest centre.
r.set_seed(123)
km = r.kmeans(points, centers=5, nstart=25)
print("k-means against the true shapes (the fifth is noise):")
print(r.table(kmeans=km.cluster, shape=multishapes["shape"]))

# DBSCAN finds the number itself. Its radius comes from the knee of the left-hand curve.
db = dbscan(points, eps=0.15, minPts=5)
print(f"\n{db}\n")
print("DBSCAN against the true shapes (cluster 0 is noise):")
print(r.table(dbscan=db.cluster, shape=multishapes["shape"]))

figure, (knee, left, right) = plt.subplots(1, 3, figsize=(12, 4), layout="constrained")
kNNdistplot(points, minPts=db.minPts, main="Choosing eps", ax=knee)
knee.axhline(db.eps, color="grey", linestyle="dashed")
hullplot(points, km, solid=False, main="k-means", ax=left)
hullplot(points, db, solid=False, main="DBSCAN", ax=right)
figure.savefig(folder / "dbscan_multishapes.png", dpi=150)
