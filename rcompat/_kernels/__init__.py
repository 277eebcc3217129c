"""Numba loops: arrays in, arrays out, 0-based, with no labels, messages or bounds checks."""
