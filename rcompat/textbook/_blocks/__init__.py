"""Clustering rows and columns together."""
