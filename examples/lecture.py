"""The worked examples of Mathias Bourel's lecture on clustering (2019).

Usage: python lecture.py [folder for the figures]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import rcompat as r
from rcompat import textbook

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
folder.mkdir(parents=True, exist_ok=True)

print("Three distances between the same two points:")
two_points = [[-1, 2, 3.5, np.sqrt(2), -5], [2, 8, 6, np.pi, -5]]
for method in ("euclidean", "manhattan", "minkowski"):
    print(method, r.format(r.dist(two_points, method, p=2.5)[0]))

# Several of these distances are equal, so the trees depend on R's way of breaking ties.
points = np.array([[1, 3], [2, 4], [1, 5], [5, 5], [5, 7], [4, 9], [2, 8], [3, 10]])
d = r.dist(points)
print(f"\nThe distances of eight points:\n{d}")
trees = {method: r.hclust(d, method) for method in ("single", "complete", "average")}

figure, panels = plt.subplots(2, 2, figsize=(8, 7), layout="constrained")
plane, *others = panels.flat
plane.scatter(*points.T, color="black")
for number, point in enumerate(points, start=1):
    plane.annotate(str(number), point, xytext=(5, 3), textcoords="offset points")
plane.set(title="Eight points", xlabel="$x_1$", ylabel="$x_2$", xlim=(0, 6), ylim=(2, 11))
for ax, (method, tree) in zip(others, trees.items(), strict=True):
    r.plot(tree, main=f"{method.capitalize()} linkage", sub="", xlab="", ax=ax)
for ax in panels.flat:
    ax.spines[["top", "right"]].set_visible(False)
figure.savefig(folder / "lecture_trees.png", dpi=150)

# Stop where R squared levels off, where pseudo F peaks, or just after a large pseudo t squared.
cuts = {k: r.cutree(trees["average"], k) for k in range(2, 6)}
rules = pd.DataFrame(
    {
        "R2": {k: textbook.r_squared(points, labels) for k, labels in cuts.items()},
        "pseudo.F": {k: textbook.pseudo_f(points, labels) for k, labels in cuts.items()},
        "pseudo.t2": textbook.pseudo_t2(points, trees["average"]).loc[:5],
    }
)
print("\nStopping rules for average linkage, by the number of clusters:")
r.print(rules.sort_index().round(3))

weights = [
    [1, 1.5, 0, 0, 0],
    [1.5, 1, 0, 0, 0],
    [0, 0, 1, 0, 0.9],
    [0, 0, 0, 1, 2.1],
    [0, 0, 0.9, 2.1, 1],
]
laplacian = textbook.laplacian(weights)
print("\nThe Laplacian of a graph in two pieces:")
r.print(laplacian)
print("It has a zero eigenvalue for each piece:")
r.print(np.linalg.eigvalsh(laplacian)[::-1].round(6))

print("\nThe agreement of two partitions (the lecture misprints Rand's 20/28 as 0.72):")
print(textbook.compare_partitions([1, 1, 1, 2, 2, 3, 3, 3], [2, 2, 2, 2, 2, 1, 1, 3]))

iris = r.data("iris")
measurements = iris.iloc[:, :4]
print("\nThree medoids of the irises, against their species:")
print(textbook.compare_partitions(r.pam(measurements, 3).clustering, iris["Species"]))

faces = textbook.chernoff_faces(measurements.set_axis(iris["Species"]).iloc[::13])
faces.figure.savefig(folder / "lecture_faces.png", dpi=150)
