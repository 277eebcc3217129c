"""Banners, trees, silhouettes and `clusplot`."""
