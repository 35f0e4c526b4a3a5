"""What the commands share: options, printing and exit statuses."""

import gc
import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from toolkit.model.version import RESULT_FORMAT

if TYPE_CHECKING:
    from toolkit.model.wording.messages import Language, Message

OK, NOT_OK, UNUSABLE, INTERRUPTED = 0, 1, 2, 130

File = Annotated[Path, typer.Argument(metavar="FILE", readable=False, show_default=False)]
Case = Annotated[Path | None, typer.Option(metavar="F", readable=False, help="The conditions, in place of NAME.toml.")]
Output = Annotated[Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write into this folder.")]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]
Lang = Annotated[Literal["en", "ja"] | None, typer.Option(help="Default: that of the conditions, else of the system.")]
Force = Annotated[bool, typer.Option("--force", help="Overwrite outputs that have been edited.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 if there is a caution.")]


def collect_garbage_again() -> None:
    """Turns the garbage collector back on, once the libraries have loaded."""
    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()


def show(text: str, err: bool = False) -> None:
    """Prints a text in what characters the console has."""
    from exporters.terminal import for_console

    typer.echo(for_console(text, (sys.stderr if err else sys.stdout).encoding or "utf-8"), err=err)


def show_json(document: dict[str, Any]) -> None:
    """Prints a JSON document, with the number of its format."""
    typer.echo(json.dumps({"format": RESULT_FORMAT} | document, indent=1, allow_nan=False))


def show_outcome(language: "Language", warnings: "Iterable[Message]" = (), written: Iterable[Path] = ()) -> None:
    """Prints a line for each warning, and for each file that was written."""
    from exporters.terminal import outcome_lines

    for line in outcome_lines(language, warnings, written):
        show(line)


@contextmanager
def refusing(as_json: bool = False) -> Iterator[None]:
    """Prints a refusal that is raised within it, and exits with the status of unusable input."""
    from exporters.json_document import error_entry
    from exporters.terminal import error_text
    from toolkit.model.wording.errors import InputError

    try:
        yield
    except InputError as error:
        if as_json:
            show_json({"errors": [error_entry(error)]})
        show(error_text(error), err=True)
        raise typer.Exit(UNUSABLE) from None
