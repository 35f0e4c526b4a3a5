"""The commands that come before a check and after it."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from toolkit.cli.console import (
    NOT_OK,
    OK,
    Case,
    File,
    Force,
    Json,
    Lang,
    Output,
    collect_garbage_again,
    refusing,
    show,
    show_json,
    show_outcome,
)
from toolkit.structures import known_structures

_STRUCTURES = f"The structures are {', '.join(known_structures())}."


def inspect(
    file: File,
    case: Case = None,
    as_json: Json = False,
    units: Annotated[Literal["mm", "cm", "m", "in", "ft"] | None, typer.Option(help="Of the drawing.")] = None,
    scale: Annotated[str | None, typer.Option(metavar="1:N", help="Of a drawing in paper size.")] = None,
    window: Annotated[str | None, typer.Option(metavar="x1,y1,x2,y2", help="List and draw only this part.")] = None,
    cut: Annotated[str | None, typer.Option(metavar="x1,y1,x2,y2", help="Cut a model on this line, in m.")] = None,
    svg: Annotated[bool, typer.Option("--svg", help="Also draw what was read, as NAME.inspect.svg.")] = False,
    png: Annotated[bool, typer.Option("--png", help="The same as NAME.inspect.png.")] = False,
    output: Output = None,
    lang: Lang = None,
    force: Force = False,
) -> None:
    """List what is read from a file: layers, roles, gaps, and the faces that could be a structure.

    It needs no conditions. With them, it also says what each drawn thing became."""
    from exporters.inventory import inventory_document, inventory_text
    from toolkit.api.commands.inspect import View, draw_inventory, with_sections
    from toolkit.api.commands.inspect import inspect as inventory_of
    from toolkit.api.language import Speaker

    collect_garbage_again()
    speaker = Speaker(file, lang)
    kinds: dict[Literal["svg", "png"], bool] = {"svg": svg, "png": png}
    with refusing(as_json):
        view = View(units, scale, cut, window)
        inventory = with_sections(inventory_of(file, case, view, speaker), case, view, speaker)
        written = [draw_inventory(inventory, kind, output, force, speaker) for kind, asked in kinds.items() if asked]
    if as_json:
        show_json(inventory_document(inventory, speaker.language) | {"written": list(map(str, written)), "errors": []})
    else:
        show(inventory_text(inventory, speaker.language))
        show_outcome(speaker.language, written=written)


def init(
    what: Annotated[str | None, typer.Argument(metavar="FILE|STRUCTURE", show_default=False, help=_STRUCTURES)] = None,
    structure: Annotated[str | None, typer.Option(metavar="S", help="Default: guessed from the layers.")] = None,
    output: Output = None,
    lang: Lang = None,
    force: Annotated[bool, typer.Option("--force", help="Overwrite files that exist.")] = False,
) -> None:
    """Write commented conditions for a drawing, or a starter drawing and its conditions for a structure."""
    from toolkit.api.commands import init
    from toolkit.api.language import Speaker

    speaker = Speaker(Path(what) if what and Path(what).suffix else None, lang)
    with refusing():
        show_outcome(speaker.language, written=init.start(what, structure, output, force, speaker))


def verify(file: File, as_json: Json = False, lang: Lang = None) -> None:
    """Say whether the annotations still belong to the geometry and conditions now in the file.

    Exit status: 0 they do, whatever their verdict; 1 they are stale or absent; 2 input that cannot be used.
    """
    from exporters.terminal import verified_text
    from toolkit.api.commands import verify
    from toolkit.api.language import Speaker

    collect_garbage_again()
    speaker = Speaker(file, lang)
    with refusing(as_json):
        found = verify.verify(file, speaker)
    if as_json:
        texts = {key: [each.text(speaker.language) for each in getattr(found, key)] for key in ("reasons", "warnings")}
        show_json({"file": str(file), "current": not found.reasons, "verdict": found.verdict, **texts, "errors": []})
    else:
        show(verified_text(file, found.reasons, found.verdict, speaker.language))
        show_outcome(speaker.language, found.warnings)
    raise typer.Exit(NOT_OK if found.reasons else OK)


def clean(file: File, output: Output = None, lang: Lang = None, force: Force = False) -> None:
    """Write the drawing without anything of danmen's, as NAME.clean.dxf or .ifc."""
    from toolkit.api.commands import clean
    from toolkit.api.language import Speaker

    speaker = Speaker(file, lang)
    with refusing():
        written, warnings = clean.clean(file, output, force, speaker)
    show_outcome(speaker.language, warnings, written)
