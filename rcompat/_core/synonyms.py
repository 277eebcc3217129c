"""What SciPy, scikit-learn and other R packages call an option, for the error that refuses it."""

from collections.abc import Collection

_SAME = (
    ("euclidean", "l2"),
    ("manhattan", "cityblock", "l1", "taxicab"),
    ("maximum", "chebyshev", "chebychev", "infinity"),
    ("binary", "jaccard"),
    ("mcquitty", "weighted", "wpgma"),
    ("average", "upgma"),
    ("centroid", "upgmc"),
    ("median", "wpgmc"),
    ("ward.d2", "ward"),
)
_DISTANCES = {
    "bray": 'rcompat.vegan.vegdist(x, "bray")',
    "braycurtis": 'rcompat.vegan.vegdist(x, "bray")',
    "cosine": 'rcompat.proxy.dist(x, "cosine")',
    "correlation": (
        'rcompat.proxy.dist(x, "correlation"), which is 1 - |r|, or for 1 - r from '
        'rcompat.factoextra.get_dist(x, "pearson")'
    ),
    "pearson": 'rcompat.factoextra.get_dist(x, "pearson")',
    "spearman": 'rcompat.factoextra.get_dist(x, "spearman")',
    "kendall": 'rcompat.factoextra.get_dist(x, "kendall")',
    "gower": 'rcompat.daisy(x, "gower")',
    "hamming": 'rcompat.daisy(x.astype("category"), "gower")',
    "mahalanobis": "rcompat.textbook.mahalanobis_dist(x)",
    "sqeuclidean": "rcompat.dist(x) ** 2",
    "seuclidean": "rcompat.dist(rcompat.scale(x))",
    "precomputed": "rcompat.as_dist(x)",
}


def equivalent(value: str, choices: Collection[str]) -> str:
    """How to ask here for what another library calls `value`; empty if that is not known."""
    word = value.lower()
    same = {name for group in _SAME if word in group for name in group}
    for choice in choices:
        if choice.lower() == word or choice.lower() in same:
            return f"here it is called {choice!r}"
    if word in _DISTANCES and "euclidean" in choices:
        return f"those distances come from {_DISTANCES[word]}"
    if word == "elkan" and "Lloyd" in choices:
        return "use 'Lloyd', or rcompat.textbook.elkan_kmeans"
    return ""
