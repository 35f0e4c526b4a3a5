"""The `danmen` command."""

import gc


def main() -> None:
    gc.disable()  # collecting while the libraries load finds nothing, and costs a tenth of the run
    from toolkit.cli.commands import app

    app(prog_name="danmen")
