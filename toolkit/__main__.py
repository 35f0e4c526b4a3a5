"""`python -m toolkit`, for where the `danmen` script is not on the path."""

from toolkit import _own_module

if __name__ == "__main__":
    _own_module("cli").main()
