"""Indices and tables for judging partitions and trees."""
