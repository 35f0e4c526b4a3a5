"""Runs the command in this process."""

from typer.testing import CliRunner

from toolkit.cli.commands import app


def danmen(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
