from ._laplacian import laplacian as laplacian
