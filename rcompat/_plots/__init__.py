"""Drawing with matplotlib, from finished geometry.

Import these modules only when drawing. `picture` alone is free of matplotlib.
"""
