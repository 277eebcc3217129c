"""`pam`, `clara` and `fanny`."""
