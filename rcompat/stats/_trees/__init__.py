"""Hierarchical clustering, and what is done with its trees."""
