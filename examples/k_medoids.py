"""Park and Jun's k-medoids on Ruspini's points: how much the start matters, and what PAM finds.

Usage: python k_medoids.py [folder for the figure]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd

import rcompat as r
from rcompat.dbscan import hullplot
from rcompat.kmed import fastkmed
from rcompat.textbook import clarans, park_jun

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
folder.mkdir(parents=True, exist_ok=True)

points = r.data("ruspini")
d = r.dist(points)

# Deal the rows into four clusters at random, then alternate medoids and nearest medoids.
r.set_seed(1)
runs = [park_jun(points, 4) for _ in range(10)]
print("Total distance to the medoids, from ten random partitions:")
r.print(r.round([run.total for run in runs], 2))
best = min(runs, key=lambda run: run.total)
print(f"\nThe best of them:\n{best}\n")

# The paper starts from the four most central rows, and here ends in a local minimum.
central = park_jun(points, 4, init="central")
medoids = {
    "best random start": best.id_med,
    "central start": central.id_med,
    "fastkmed": fastkmed(d, 4).medoid,
    "clarans": clarans(points, 4).id_med,
    "pam": r.pam(points, 4).id_med,
}
square = r.as_matrix(d).to_numpy()
comparison = pd.DataFrame(
    {
        "medoids": [" ".join(map(str, sorted(rows))) for rows in medoids.values()],
        "total": [square[rows - 1].min(axis=0).sum() for rows in medoids.values()],
    },
    index=list(medoids),
)
r.print(comparison, digits=6)

figure, (descent, clusters) = plt.subplots(1, 2, figsize=(10, 4.2), layout="constrained")
for run in runs:
    (random_line,) = descent.plot(run.totals, color="grey", marker=".", linewidth=0.8)
(central_line,) = descent.plot(central.totals, marker="o")
descent.legend([random_line, central_line], ["random partition", "central rows"], frameon=False)
descent.set(title="Descent from each start", xlabel="Step", ylabel="Total distance to the medoids")
descent.xaxis.get_major_locator().set_params(integer=True)
hullplot(points, best.clustering, main="The best partition and its medoids", ax=clusters)
clusters.scatter(best.medoids["x"], best.medoids["y"], marker="*", s=140, color="black", zorder=3)
figure.savefig(folder / "k_medoids.png", dpi=150)
