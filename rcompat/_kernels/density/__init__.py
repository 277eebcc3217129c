"""Neighbour searches, and the density-based methods that are built on them."""
