"""The command that opens the workbench."""

from pathlib import Path
from typing import Annotated

import typer

from toolkit.cli.console import Lang, collect_garbage_again, refusing, show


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
