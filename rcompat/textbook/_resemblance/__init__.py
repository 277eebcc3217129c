"""Distances and similarities that R's `dist` lacks."""
