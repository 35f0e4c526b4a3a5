"""The command that opens the workbench."""

from pathlib import Path
from typing import Annotated

import typer

from toolkit.cli.console import Lang, collect_garbage_again, refusing, show, show_outcome


def open_workbench(
    path: Annotated[Path, typer.Argument(metavar="[FILE or FOLDER]", readable=False, show_default=False)] = Path(),
    port: Annotated[int | None, typer.Option(min=0, max=65535, metavar="N", help="Listen on this port.")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    lang: Lang = None,
) -> None:
    """Open a drawing or a folder in the browser, to point at the section and watch the verdict follow."""
    from toolkit.api.language import Speaker
    from toolkit.model.wording.messages import say
    from toolkit.workbench.serving import Workbench

    collect_garbage_again()
    speaker = Speaker(path, lang)
    with refusing(), speaker.refusing():
        workbench = Workbench(path, port, lang)
    show(workbench.address)
    show(say("page.serving", folder=workbench.folder.root).text(speaker.language))
    workbench.serve(in_browser=not no_browser)


def shortcut(
    folder: Annotated[Path | None, typer.Argument(metavar="[FOLDER]", help="Default: the desktop.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Overwrite another file of that name.")] = False,
    lang: Lang = None,
) -> None:
    """Write danmen.cmd, which opens the workbench on Windows by a double click or when a drawing is dropped on it."""
    from toolkit.api.commands.shortcut import write_shortcut
    from toolkit.api.language import Speaker

    speaker = Speaker(None, lang)
    with refusing():
        written = write_shortcut(folder, force, speaker)
    show_outcome(speaker.language, written=[written])
