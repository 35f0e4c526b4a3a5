"""The `danmen` command, and `python -m danmen`."""

from ._location import import_toolkit


def main() -> None:
    """Runs the command that the arguments name."""
    import_toolkit()._own_module("cli").main()


if __name__ == "__main__":
    main()
