"""`python -m rcompat`."""

import sys

from rcompat.cli import main

if __name__ == "__main__":
    sys.exit(main())
