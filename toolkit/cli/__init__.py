"""The `danmen` command."""

import gc
import os


def main() -> None:
    """Runs the command that the arguments name."""
    gc.disable()  # collecting while the libraries load finds nothing, and costs a tenth of the run
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the arrays are small, and threads are slow to start
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # looking for them reads every installed package
    from toolkit.cli.commands import app

    app(prog_name="danmen")
