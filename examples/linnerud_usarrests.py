"""Reading a hierarchical clustering: its parts, where to cut it, and what the linkage changes.

Usage: python examples/linnerud_usarrests.py [folder for the figures]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt

import rcompat as r
from rcompat.textbook import binary_similarity, height_table, inertia_table

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
folder.mkdir(parents=True, exist_ok=True)


def show(title: str, table: object) -> None:
    """Print a table as R would, under a title."""
    print(f"\n{title}:")
    r.print(table, width=220)


def save(name: str) -> None:
    """Save the current figure and close it."""
    plt.savefig(folder / f"{name}.png", dpi=150)
    plt.close()


def two_panels() -> list[plt.Axes]:
    """A new figure with two Axes in a row."""
    return list(plt.subplots(1, 2, figsize=(11, 4.6), layout="constrained")[1])


# Linnerud: three exercises and three body measurements of twenty men, left unscaled.
linnerud = r.data("Linnerud")
n = len(linnerud)
distances = r.dist(linnerud)
ward = r.hclust(distances, "ward.D2")
show("Distances", r.round(distances, 3))
show("Ward's tree", ward)
r.str(ward)
show("Its components", r.summary(ward))
show("The two branches of each merge; single men are negative", ward.merge)
show("The height of each merge", ward.height)
show("The men from left to right", ward.order)
show("Every partition, from 1 group to 19", r.cutree(ward, k=range(1, n)))

# A good cut lies just below a large jump in height, or at a peak of Calinski and Harabasz's index.
heights, inertias = height_table(ward), inertia_table(linnerud, ward)
show("Jumps in height", heights.round(4))
show("Sums of squares", inertias.round(4))

# The textbook's "CH" divides wss by n - k + 2. But k means leave n - k degrees of freedom, so the
# library keeps the standard index. The difference moves the peak from three groups to four.
k = inertias["ngr"]
ch = (inertias["bss"] / (k - 1) / (inertias["wss"] / (n - k + 2))).fillna(0)
is_peak = (ch > ch.shift(1)) & (ch > ch.shift(-1))
as_in_textbook = inertias.assign(CH=ch, max=is_peak.map({True: "*", False: ""}))
show("The textbook's version, with n - k + 2 in place of n - k", as_in_textbook.round(4))

with plt.style.context("tableau-colorblind10"):
    left, right = two_panels()
heights.plot(x="ngr", y=["index", "D", "D2"], ylabel="Height", ax=left)
left.legend(["Height", "Difference", "Second difference"])
inertias.plot(x="ngr", y=["bss", "wss", "Dwss", "D2wss"], ylabel="Sum of squares", ax=right)
right.legend(["Between", "Within", "Difference", "Second difference"])
for ax in (left, right):
    ax.set(xlabel="Number of groups", xticks=range(1, n, 2))
save("linnerud_criteria")
r.rect_hclust(ward, k=4, ax=r.plot(ward, hang=-1, main="Linnerud in four groups"))
save("linnerud_tree")

# USArrests: average linkage, then centroid linkage, which is meant for squared distances.
arrests = r.data("USArrests")
r.plot(r.hclust(r.dist(arrests), "average"), hang=-1, main="USArrests")
save("usarrests_average")

# Ten centres and their sizes are enough to rebuild the top of the centroid tree.
centroid = r.hclust(r.dist(arrests) ** 2, "centroid")
groups = r.cutree(centroid, k=10)
centres = arrests.groupby(groups).mean()
restarted = r.hclust(r.dist(centres) ** 2, "centroid", members=r.table(groups))
show("The last nine heights of the whole tree", centroid.height[-9:])
show("The heights when restarted from ten centres", restarted.height)
for tree, title, ax in zip(
    (centroid, restarted),
    ("All 50 states", "Restarted from ten centres"),
    two_panels(),
    strict=True,
):
    r.plot(tree, labels=False, hang=-1, main=title, xlab="Squared Euclidean distance", ax=ax)
save("usarrests_centroid")

# UScitiesD: only "ward.D2" squares the distances, as Ward's criterion requires.
cities = r.data("UScitiesD")
for method, ax in zip(("ward.D", "ward.D2"), two_panels(), strict=True):
    r.plot(r.hclust(cities, method), hang=-1, main=method, ax=ax)
save("cities_ward")

# Distances fix a map only up to reflection. Changing both signs puts north at the top.
places = -r.cmdscale(cities)
_, ax = plt.subplots(figsize=(8, 4.6), layout="constrained")
ax.scatter(*places.to_numpy().T)
for city, place in places.iterrows():
    ax.annotate(city, place, (0, 6), textcoords="offset points", ha="center")
ax.margins(0.12)
ax.set(aspect="equal", xlabel="Miles", ylabel="Miles", title="A map from the distances alone")
save("cities_map")

# Presence and absence: Sorensen's index counts shared traits twice and shared absences not at all.
traits = r.data("animals") - 1  # the table has 1 for no and 2 for yes
unlikeness = r.as_dist(1 - binary_similarity(traits, "sorensen"))
for method, ax in zip(("complete", "single"), two_panels(), strict=True):
    tree = r.hclust(unlikeness, method)
    show(f"Animals by {method} linkage", height_table(tree).round(4))
    r.plot(tree, hang=-1, main=f"Animals by {method} linkage", xlab="1 - Sorensen", ax=ax)
save("animals_sorensen")
