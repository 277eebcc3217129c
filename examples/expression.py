"""An expression-style heat map: the most variable genes in two conditions, on simulated data.

Usage: python expression.py [folder for the figure]
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

import rcompat as r
from rcompat.pheatmap import pheatmap

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
folder.mkdir(parents=True, exist_ok=True)

# Log expression of 300 genes in 12 samples. Treatment raises 15 genes and lowers 15, and the
# second batch raises 10 others.
r.set_seed(2024)
samples = pd.DataFrame(
    {"condition": np.repeat(["control", "treated"], 6), "batch": ["A", "B"] * 6},
    [f"sample{number}" for number in range(1, 13)],
)
kind = np.repeat(["up", "down", "batch", "none"], [15, 15, 10, 260])
effect = np.outer(3 * (kind == "up") - 3 * (kind == "down"), samples.condition == "treated")
effect += np.outer(3 * (kind == "batch"), samples.batch == "B")
expression = pd.DataFrame(
    r.runif(300, 4, 12)[:, None] + effect + r.matrix(r.runif(300 * 12, -1, 1), 300),
    [f"gene{number}" for number in range(1, 301)],
    samples.index,
)
genes = pd.DataFrame({"effect": kind}, expression.index)

variable = expression.apply(r.var, axis=1).nlargest(40).index
fit = pheatmap(
    expression.loc[variable],
    r.colorRampPalette(["navy", "white", "firebrick3"])(50),
    scale="row",
    clustering_distance_rows="correlation",
    clustering_method="average",
    cutree_rows=3,
    cutree_cols=2,
    annotation_row=genes,
    annotation_col=samples,
    main="The 40 most variable genes",
)
fit.figure.savefig(folder / "expression.png", dpi=150)

print("The samples from left to right:")
r.print(fit.tree_col.order)
print("\nThe genes from top to bottom:")
r.print(fit.tree_row.labels[fit.tree_row.order - 1].to_numpy())
print("\nThe three modules against the simulated effects:")
print(r.table(module=r.cutree(fit.tree_row, 3), effect=genes.effect[variable]))
