"""Arguments in, text and an exit status out."""

import gc
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from toolkit.model.version import RESULT_FORMAT, VERSION

if TYPE_CHECKING:
    from toolkit.model.result import Run

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

OK, NOT_OK, UNUSABLE = 0, 1, 2

Output = Annotated[Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write into this folder.")]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]
Lang = Annotated[Literal["ja", "en"] | None, typer.Option(help="Default: that of the conditions, else of the system.")]
Force = Annotated[bool, typer.Option("--force", help="Overwrite outputs that have been edited.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"danmen {VERSION}")
        raise typer.Exit


@app.callback()
def danmen(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Print the version.")] = False,
) -> None:
    """Design checks for civil structures, read from the drawing and written back onto it."""


@app.command()
def check(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", readable=False, help="DXF drawings.")],
    case: Annotated[
        Path | None, typer.Option(help="The conditions, in place of NAME.toml beside each drawing.")
    ] = None,
    output: Output = None,
    as_json: Json = False,
    lang: Lang = None,
    report: Annotated[bool, typer.Option("--report", help="Also write the calculation, NAME.report.pdf.")] = False,
    sheet: Annotated[bool, typer.Option("--sheet", help="Also write the drawing sheet, NAME.sheet.pdf.")] = False,
    svg: Annotated[bool, typer.Option("--svg", help="Also write the sheet as NAME.sheet.svg.")] = False,
    png: Annotated[bool, typer.Option("--png", help="Also write the sheet as NAME.sheet.png.")] = False,
    paper: Annotated[Literal["A1", "A2", "A3", "A4"], typer.Option(case_sensitive=False, help="Of the sheet.")] = "A3",
    jobs: Annotated[int, typer.Option(min=1, metavar="N", help="Check this many files at once.")] = 1,
    force: Force = False,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="List every default and assumption.")] = False,
) -> None:
    """Check drawings, and write each back annotated as NAME.checked.dxf.

    Exit status: 0 all OK; 1 something NG or not checked; 2 input that cannot be used.
    """
    from toolkit import api

    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()
    result = api.check(
        files,
        case=case,
        language=lang,
        write=True,
        output=output,
        report=report,
        sheet=sheet,
        svg=svg,
        png=png,
        paper=paper,
        force=force,
        jobs=jobs,
        keep_going=True,
    )
    if as_json:
        typer.echo(json.dumps(result.to_dict(), indent=1, allow_nan=False))
    _print(result, not as_json, verbose)
    raise typer.Exit(UNUSABLE if result.errors else OK if result.verdict is api.Verdict.OK else NOT_OK)


def _print(result: "Run", summaries: bool, verbose: bool) -> None:
    from exporters.terminal import error_text, for_console, run_text

    if summaries and result.sections:
        typer.echo(for_console(run_text(result, verbose), sys.stdout.encoding or "utf-8"))
    for error in result.errors:
        typer.echo(for_console(error_text(error), sys.stderr.encoding or "utf-8"), err=True)


@app.command()
def draft_dam(
    file: Annotated[Path, typer.Argument(metavar="FILE", readable=False, help="The dam's figures, as TOML.")],
    output: Output = None,
    as_json: Json = False,
    lang: Lang = None,
    force: Force = False,
) -> None:
    """Size an overflow gravity dam, and draw it as NAME.draft.dxf, which check accepts as it is."""
    from exporters.terminal import figures_text, for_console
    from toolkit.api import InputError, Result, drafting

    try:
        drafted = drafting.draft_dam(file, output, lang, force)
    except InputError as error:
        failed = Result(errors=(error,))
        if as_json:
            typer.echo(json.dumps({"format": RESULT_FORMAT, "errors": failed.to_dict()["errors"]}, indent=1))
        _print(failed, False, False)
        raise typer.Exit(UNUSABLE) from None
    if as_json:
        document = {
            "format": RESULT_FORMAT,
            "values": drafted.figures,
            "warnings": drafted.warnings,
            "written": [str(drafted.written)],
            "errors": [],
        }
        typer.echo(json.dumps(document, indent=1))
    else:
        text = figures_text(drafted.figures, drafted.warnings, drafted.written, drafted.language)
        typer.echo(for_console(text, sys.stdout.encoding or "utf-8"))
