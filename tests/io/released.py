"""Wrote `stored-by-0.1-more.rds`, when run with rcompat 0.1. That file must never change."""

import numpy as np
import pandas as pd

import rcompat as r
from rcompat import dbscan, factoextra, mclust


def results():
    usa = r.data("USArrests").head(12)
    r.set_seed(1)
    return {
        "hcut": factoextra.hcut(usa, 3),
        "eclust": factoextra.eclust(usa, "pam", 3, graph=False),
        "hkmeans": factoextra.hkmeans(usa, 2),
        "clusGap": r.clusGap(usa, r.pam, 3, B=2),
        "prcomp": r.prcomp(usa),
        "mona": r.mona(r.data("animals")),
        "dbscan": dbscan.dbscan(r.scale(usa), 1.5, 2),
        "Mclust": mclust.Mclust(usa, G=2, modelNames="EII", verbose=False),
        "table": r.table(a=[1, 1, 2], b=["x", "y", "y"]),
        "dendrogram": r.as_dendrogram(r.hclust(r.dist(np.arange(250).cumsum()), "single")),
        "frame": pd.DataFrame(
            {
                "text": ["é", np.nan],
                "flag": pd.array([True, None], "boolean"),
                "grade": pd.Categorical(["b", None], ["b", "a"], ordered=True),
                "day": pd.to_datetime(["2020-01-31", None]).astype("datetime64[s]"),
            },
            index=[7, 3],
        ),
    }


if __name__ == "__main__":
    r.write_rds(results(), "files/stored-by-0.1-more.rds")
