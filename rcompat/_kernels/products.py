"""R's `prod`, which multiplies in 80 bits."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.extended import multiply, narrow, widen
from rcompat._kernels.jit import kernel


@kernel
def row_products(x: Floats) -> Floats:
    """The product of each row."""
    products = np.empty(len(x))
    for row in range(len(x)):
        product = widen(1.0)
        for value in x[row]:
            product = multiply(product, widen(value))
        products[row] = narrow(product)
    return products
