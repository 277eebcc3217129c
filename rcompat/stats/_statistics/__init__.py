"""Moments, and statistics by group."""
