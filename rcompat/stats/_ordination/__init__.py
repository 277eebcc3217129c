"""Principal components, classical scaling and rotation."""
