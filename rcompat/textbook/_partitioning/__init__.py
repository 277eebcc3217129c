"""Variants of k-means and k-medoids."""
