import numpy as np
from hypothesis import strategies as st

from rcompat import kernlab
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

KERNELS = {
    "rbfdot": {"sigma": 1 / 3},
    "laplacedot": {"sigma": 0.7},
    "vanilladot": {},
    "polydot": {"degree": 3, "scale": 0.1, "offset": 2},
    "tanhdot": {"scale": 0.01, "offset": 0.5},
    "besseldot": {"sigma": 0.3, "order": 2, "degree": 3},
    "anovadot": {"sigma": 0.3, "degree": 3},
    "splinedot": {},
}
KERNEL = "do.call(getExportedValue('kernlab', name), kpar)"
MATRIX = f"kernlab::kernelMatrix({KERNEL}, as.matrix(x), y)@.Data"
# R cannot take the hyperbolic tangent kernel of two matrices.
OBLONG = [name for name in KERNELS if name != "tanhdot"]
X = inputs.blobs(7, 3)


def make(name, kpar):
    return getattr(kernlab, name)(**kpar)


def matrix(name, kpar, x, y):
    return kernlab.kernelMatrix(make(name, kpar), x, y).values


def options_for(name):
    return {"name": name, "kpar": KERNELS[name], "tolerance": 1e-12 * (name == "besseldot")}


cases = Cases(__name__)
for name, kpar in KERNELS.items():
    cases.add(f"{name}/square", MATRIX, matrix, x=X, y=None, **options_for(name))
    if name in OBLONG:
        cases.add(f"{name}/oblong", MATRIX, matrix, x=X[:4], y=X[4:], **options_for(name))
    cases.add(
        f"{name}/named",
        MATRIX,
        matrix,
        x=inputs.LINNERUD[:3] / 50,
        y=None,
        **options_for(name),
    )
    cases.add(
        f"{name}/shown",
        f"show({KERNEL})",
        lambda name, kpar: print(make(name, kpar)),
        name=name,
        kpar=kpar,
        value=False,
    )
    cases.add(
        f"{name}/called",
        f"drop({KERNEL}(x[1, ], x[2, ]))",
        lambda name, kpar, x: make(name, kpar)(x[0], x[1]),
        x=X,
        **options_for(name) | {"tolerance": 1e-9},  # R rounds distances in a matrix, but not here
    )
cases.add_printed("matrix", "kernlab::as.kernelMatrix(x)", kernlab.as_kernelMatrix, x=X)
cases.add("refused/columns", MATRIX, matrix, x=X, y=X[:, :2], **options_for("rbfdot"))
cases.mark_c_library("*dot/*")
test_recorded = cases.as_test()


@live(
    100,
    name=st.sampled_from(list(KERNELS)),
    x=strategies.matrices(rows=(4, 12), kinds=["ratings", "tenths", "duplicated", "normal"]),
    square=st.booleans(),
)
def test_live(name, x, square):
    assert_matches_r(
        MATRIX, matrix, x=x, y=x[:2] if name in OBLONG and not square else None, **options_for(name)
    )


def test_a_function_of_two_vectors_is_a_kernel():
    whole = inputs.RATINGS
    assert np.array_equal(kernlab.kernelMatrix(np.dot, whole), whole @ whole.T)
    assert np.array_equal(kernlab.kernelMatrix(np.dot, whole, whole[:2]), whole @ whole[:2].T)
