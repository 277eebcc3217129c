"""Causes that can be shown in more than one way, each in one wording."""

SQUARED = "squared distances on one side"
SQUARED_BY_SCIPY = (
    f"{SQUARED}: SciPy's centroid and median square them and give the roots of the heights, "
    "while R's expect d ** 2"
)
SQUARE_AS_DATA = "a square distance matrix was clustered as if it were data; pass as_dist of it"
SCALED_BY_N = (
    "scaling by n rather than n - 1, as numpy.std and StandardScaler do; R's scale uses n - 1"
)
TIE = "a tie broken the other way"
ROWS_REORDERED = "the same result, with the rows in another order"
LOCAL_OPTIMUM = (
    "another local optimum of k-means; check the seed, nstart, and whether R was older than 3.6 "
    "(RNGkind(sample_kind='Rounding')). scikit-learn draws other starts from the same seed"
)


def other_method(ours: str, theirs: str) -> str:
    """For two linkages."""
    cause = f"another method: {ours} against {theirs}"
    is_ward = {ours, theirs} == {"ward.D", "ward.D2"}
    return cause + "; only ward.D2 squares the distances, as SciPy's ward does" * is_ward


def other_metric(ours: str, theirs: str) -> str:
    """For two distances."""
    return f"another metric: {ours} against {theirs}"
