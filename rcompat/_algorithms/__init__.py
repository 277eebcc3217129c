"""Computations that two or more R packages share."""
