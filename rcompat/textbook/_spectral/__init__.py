"""Similarity graphs, their Laplacians, and clustering by their eigenvectors."""
