"""`agnes`, `diana` and `mona`."""
