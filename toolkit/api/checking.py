"""Checks any number of drawings."""

import os
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import get_args

from exporters.files import guard
from toolkit.api.job import File, Options, Paper, SheetFormat, annotated_path
from toolkit.api.language import default_language, require_language
from toolkit.api.one_file import check_file
from toolkit.api.result import Result
from toolkit.model.errors import InputError, refuse
from toolkit.model.file_names import is_checked
from toolkit.model.result import Run
from toolkit.model.wording import Language


def check(
    files: File | Iterable[File],
    *,
    case: File | None = None,
    language: Language | None = None,
    write: bool = False,
    output: File | None = None,
    report: bool = False,
    sheet: bool = False,
    svg: bool = False,
    png: bool = False,
    paper: Paper = "A3",
    bcf: bool = False,
    force: bool = False,
    jobs: int = 1,
    keep_going: bool = False,
) -> Result:
    """Checks one drawing or several.

    `case` names the conditions, in place of the file beside each drawing. Nothing is written unless `write` is true,
    an `output` folder is named, or the `report` or the sheet is asked for: `sheet` as PDF, `svg` and `png` as
    pictures; or `bcf`, a model's failures as topics. `force` overwrites outputs that have been edited. `jobs` is the
    number of processes. Input that cannot be used raises `InputError`, or with `keep_going` is listed in the
    result's `errors`.
    """
    paths = [Path(files)] if isinstance(files, str | os.PathLike) else [Path(file) for file in files]
    require_language(language)
    if jobs < 1:
        raise refuse("bad_option", option="jobs", value=jobs, allowed="1, 2, ...")
    if not paths:
        raise InputError(refuse("no_files").message, language=language or default_language())
    if paper not in get_args(Paper):
        raise refuse("bad_option", option="paper", value=paper, allowed=", ".join(get_args(Paper)))
    formats: dict[SheetFormat, bool] = {"pdf": sheet, "svg": svg, "png": png}
    options = Options(
        None if case is None else Path(case),
        language,
        write or output is not None or report or bcf or any(formats.values()),
        None if output is None else Path(output),
        force,
        report,
        tuple(kind for kind, wanted in formats.items() if wanted),
        paper,
        bcf,
    )
    paths, clashes = _without_clashes(paths, options)
    runs = [*_each(paths, options, jobs), Run(errors=clashes)]
    errors = tuple(error for run in runs for error in run.errors)
    if errors and not keep_going:
        raise errors[0]
    sections = tuple(section for run in runs for section in run.sections)
    return Result(sections, tuple(path for run in runs for path in run.written), errors)


def _each(paths: Sequence[Path], options: Options, jobs: int) -> list[Run]:
    if min(jobs, len(paths)) <= 1:
        return [check_file(path, options) for path in paths]
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(min(jobs, len(paths), os.cpu_count() or 1, 61)) as pool:  # Windows allows 61
        return list(pool.map(partial(check_file, options=options), paths))


def _without_clashes(paths: Sequence[Path], options: Options) -> tuple[list[Path], tuple[InputError, ...]]:
    """`*.dxf` also names the outputs of the last run. One that is untouched is about to be made afresh."""
    unique = {os.path.realpath(path): path for path in paths}
    if not options.write:
        return list(unique.values()), ()
    targets = {real: os.path.realpath(annotated_path(path, options.output)) for real, path in unique.items()}
    remade = {os.path.realpath(annotated_path(path, None)) for path in paths if not is_checked(path)}
    owners: dict[str, Path] = {}
    clashes = []
    for real, path in sorted(unique.items(), key=lambda entry: entry[0] not in remade):  # edits win a clash
        if real in remade and _is_untouched(path):
            continue
        owner = owners.setdefault(os.path.normcase(targets[real]), path)
        if owner != path:
            message = refuse("output_clash", other=owner, path=annotated_path(path, options.output)).message
            clashes.append(InputError(message, str(path), options.language or default_language()))
    return [path for path in unique.values() if path in owners.values()], tuple(clashes)


def _is_untouched(path: Path) -> bool:
    try:
        guard(path)
    except InputError:
        return False
    return True
