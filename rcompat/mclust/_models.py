"""The covariance models. A name's letters say whether volume, shape and orientation are equal
across components (E), variable (V) or those of the identity (I). X is a single component.
"""

DESCRIPTIONS = {
    "E": "univariate, equal variance",
    "V": "univariate, unequal variance",
    "EII": "spherical, equal volume",
    "VII": "spherical, varying volume",
    "EEI": "diagonal, equal volume and shape",
    "VEI": "diagonal, equal shape",
    "EVI": "diagonal, equal volume, varying shape",
    "VVI": "diagonal, varying volume and shape",
    "EEE": "ellipsoidal, equal volume, shape and orientation",
    "VEE": "ellipsoidal, equal shape and orientation",
    "EVE": "ellipsoidal, equal volume and orientation",
    "VVE": "ellipsoidal, equal orientation",
    "EEV": "ellipsoidal, equal volume and shape",
    "VEV": "ellipsoidal, equal shape",
    "EVV": "ellipsoidal, equal volume",
    "VVV": "ellipsoidal, varying volume, shape, and orientation",
    "X": "univariate normal",
    "XII": "spherical multivariate normal",
    "XXI": "diagonal multivariate normal",
    "XXX": "ellipsoidal multivariate normal",
}
UNIVARIATE = ("E", "V")
MULTIVARIATE = tuple(name for name in DESCRIPTIONS if len(name) == 3 and name[0] != "X")
DIAGONAL = tuple(name for name in MULTIVARIATE if name.endswith("I"))
#: The models that mclust 5 added, for which it has no prior.
WITHOUT_PRIOR = ("VEE", "EVE", "VVE", "EVV")
#: With equal proportions, R's VVI has proportions that sum to n / G and the others wrong means.
BROKEN_WITH_EQUAL_PROPORTIONS = ("VVI", *WITHOUT_PRIOR)


def single_component(model: str) -> str:
    """What a model is called when it has one component."""
    return model.replace("E", "X").replace("V", "X")


def count_parameters(model: str, d: int, G: int, *, equal_pro: bool, noise: bool) -> int:
    """The number of free parameters. Noise has two, its proportion and its volume."""
    if G == 0:
        return 1
    copies = {"I": 0, "E": 1, "X": 1, "V": G}
    sizes = (1, d - 1, d * (d - 1) // 2)
    covariance = sum(copies[letter] * size for letter, size in zip(model, sizes, strict=False))
    return G * d + covariance + (0 if equal_pro else G - 1) + 2 * noise
