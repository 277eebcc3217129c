"""How many kinds of eruption does Old Faithful have? Let a Gaussian mixture decide.

Usage: python examples/mixture_faithful.py [folder for the figures]
"""

import sys
from pathlib import Path

import rcompat as r
from rcompat.mclust import Mclust

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
folder.mkdir(parents=True, exist_ok=True)

# Each row is one eruption: how long it lasted and how long the wait for the next was, in minutes.
faithful = r.data("faithful")

# Unlike k-means, a mixture has a likelihood, so BIC can choose both the number of groups and
# their shape. Mclust tries 1 to 9 groups under each of 14 covariance models.
fit = Mclust(faithful)
print(r.summary(fit.BIC), end="\n\n")

# The winner, EEE with 3 groups, gives every group the same ellipse. It keeps the short eruptions
# together and splits the long ones in two.
print(r.summary(fit, parameters=True), end="\n\n")

# Membership is a probability. The doubtful rows lie between the two groups of long eruptions.
labelled = faithful.assign(group=fit.classification, uncertainty=fit.uncertainty)
print(labelled.nlargest(5, "uncertainty"))

for what in ("BIC", "classification", "uncertainty", "density"):
    r.plot(fit, what=what).figure.savefig(folder / f"faithful_{what.lower()}.png", dpi=150)
