"""The `rcompat` command. NumPy and the rest load only once a command runs, so help is instant."""

from rcompat.cli._main import main

__all__ = ["main"]
