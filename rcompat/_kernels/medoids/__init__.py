"""The loops of `pam` and `clara`."""
