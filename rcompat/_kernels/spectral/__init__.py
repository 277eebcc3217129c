"""Affinities and their eigenvectors, with the rounding of R and its reference BLAS."""
