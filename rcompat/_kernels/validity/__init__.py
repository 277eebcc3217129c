"""Loops that measure how good a partition is."""
