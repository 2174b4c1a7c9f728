"""`python -m wstable` is the program."""

import sys

from _wstable_program import main

if __name__ == "__main__":
    sys.exit(main())
