"""`python -m symfilter`."""

from symfilter.cli import main

if __name__ == "__main__":
    main()
