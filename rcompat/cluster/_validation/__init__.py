"""Silhouettes and the gap statistic."""
