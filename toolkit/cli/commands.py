"""Arguments in, text and an exit status out."""

import json
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

import typer

from toolkit.cli import drawings, workbench
from toolkit.cli.console import (
    INTERRUPTED,
    OK,
    Case,
    File,
    Force,
    Json,
    Lang,
    Output,
    Strict,
    collect_garbage_again,
    refusing,
    show,
    show_json,
)
from toolkit.model.version import VERSION

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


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
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", readable=False, help="Files, folders or wildcards.")
    ],
    case: Case = None,
    output: Output = None,
    as_json: Json = False,
    lang: Lang = None,
    report: Annotated[bool, typer.Option("--report", help="Also write the calculation, NAME.report.pdf.")] = False,
    docx: Annotated[bool, typer.Option("--docx", help="Also write it for Word, NAME.report.docx.")] = False,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Also write it with live formulas, NAME.report.xlsx.")] = False,
    short: Annotated[bool, typer.Option("--short", help="Work only the governing cases in the PDF or Word.")] = False,
    sheet: Annotated[bool, typer.Option("--sheet", help="Also write the drawing sheet, NAME.sheet.pdf.")] = False,
    svg: Annotated[bool, typer.Option("--svg", help="Also write the sheet as NAME.sheet.svg.")] = False,
    png: Annotated[bool, typer.Option("--png", help="Also write the sheet as NAME.sheet.png.")] = False,
    paper: Annotated[Literal["A1", "A2", "A3", "A4"], typer.Option(case_sensitive=False, help="Of the sheet.")] = "A3",
    bcf: Annotated[bool, typer.Option("--bcf", help="For an IFC, also write each NG as a topic in NAME.bcf.")] = False,
    csv: Annotated[Path | None, typer.Option(metavar="F", help="Also write the summary table as CSV.")] = None,
    jobs: Annotated[int, typer.Option(min=1, metavar="N", help="Check this many files at once.")] = 1,
    force: Force = False,
    strict: Strict = False,
    watch: Annotated[bool, typer.Option("--watch", help="Check again at every save, until Ctrl+C.")] = False,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="List each assumption, and the ledger.")] = False,
) -> None:
    """Check drawings, and write each back annotated as NAME.checked.dxf.

    Exit status: 0 all OK; 1 something NG or not checked, or a caution with --strict; 2 input that cannot be used.
    """
    from toolkit.api.find.job import Options, sheet_formats
    from toolkit.api.language import default_language
    from toolkit.cli.running import run_check
    from toolkit.cli.summary_table import Reporting
    from toolkit.model.wording.messages import say

    collect_garbage_again()
    options = Options(
        case=case,
        language=lang,
        write=True,
        output=output,
        force=force,
        report=report,
        docx=docx,
        xlsx=xlsx,
        short=short,
        sheet_formats=sheet_formats(sheet, svg, png),
        paper=paper,
        bcf=bcf,
    )
    run = partial(run_check, options=options, jobs=jobs, csv=csv, reporting=Reporting(as_json, verbose, strict))
    if not watch:
        try:
            raise typer.Exit(run(files))
        except KeyboardInterrupt:
            show(say("label.interrupted").text(lang or default_language()), err=True)
            raise typer.Exit(INTERRUPTED) from None
    from toolkit.api.find.inputs import spelt_out
    from toolkit.api.find.watching import saved

    status = OK
    standard_files: dict[Path, tuple[Path, ...]] = {}

    def drawings() -> list[Path]:
        return [path for each in files for path in spelt_out(each)]

    with suppress(KeyboardInterrupt):
        for changed in saved(drawings, case, standard_files=standard_files):
            only = () if csv else changed  # the table is of them all
            status = run(files, only=only, standard_files=standard_files)
            show(f"\n{say('label.watching').text(lang or default_language())}\n", err=True)
    raise typer.Exit(status)


@app.command()
def size(
    file: File,
    case: Case = None,
    output: Output = None,
    as_json: Json = False,
    lang: Lang = None,
    force: Force = False,
    strict: Strict = False,
) -> None:
    """Find the least section that passes, and draw it as NAME.sized.dxf, which check accepts as it is.

    Exit status: 0 one was found; 1 nothing within the bounds passes without a caution, or a caution that is allowed
    with --strict; 2 input that cannot be used.
    """
    from toolkit.api.commands import size
    from toolkit.cli.running import show_run
    from toolkit.cli.summary_table import Reporting
    from toolkit.model.result.calculation import Run
    from toolkit.model.wording.errors import InputError

    collect_garbage_again()
    try:
        result: Run = size.size(file, case=case, language=lang, write=True, output=output, force=force)
    except InputError as error:
        result = Run(errors=(error,))
    status = show_run(result, Reporting(as_json, strict=strict))
    is_withheld = status == 0 and not result.written
    raise typer.Exit(1 if is_withheld else status)


app.command("open")(workbench.open_workbench)
for command in (drawings.inspect, drawings.init, drawings.verify, drawings.clean, workbench.shortcut):
    app.command()(command)


@app.command()
def draft_dam(
    file: File,
    output: Output = None,
    as_json: Json = False,
    lang: Lang = None,
    force: Force = False,
    report: Annotated[bool, typer.Option("--report", help="Also write the calculation, with design charts.")] = False,
) -> None:
    """Size an overflow gravity dam from a TOML file, and draw it as NAME.draft.dxf, which check accepts as it is."""
    from exporters.terminal import figures_text, run_text
    from toolkit.api.commands import draft_dam
    from toolkit.model.result.calculation import Run
    from toolkit.model.working.checks import Verdict

    with refusing(as_json):
        drafted = draft_dam.draft_dam(file, output, lang, force, report)
    written = [str(path) for path in (drafted.written, drafted.report) if path]
    checked = drafted.checked
    if as_json:
        verdict = {"verdict": checked.verdict.value} if checked else {}
        show_json({"values": drafted.figures, "warnings": drafted.warnings, "written": written, "errors": []} | verdict)
    else:
        show(figures_text(drafted.figures, drafted.warnings, drafted.written, drafted.language, drafted.report))
        if checked:
            show("\n" + run_text(Run((checked,)), verbose=False))
    if checked and checked.verdict is not Verdict.OK:
        raise typer.Exit(1)


@app.command()
def schema(of: Annotated[Literal["conditions", "result"], typer.Argument(help="conditions or result")]) -> None:
    """Print a JSON Schema: of the conditions, for an editor, or of the result."""
    text = (Path(__file__).parents[1] / "model" / "schemas" / f"{of}.json").read_text("utf-8")
    typer.echo(json.dumps(json.loads(text), indent=1))  # in ASCII, which survives any console
