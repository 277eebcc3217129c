"""Gaussian mixtures. The data come as d x n `columns`, and memberships as G x n `z`."""
