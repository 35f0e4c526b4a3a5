"""`python -m toolkit`, for where the `danmen` script is not on the path."""

from toolkit.cli import main

if __name__ == "__main__":
    main()
