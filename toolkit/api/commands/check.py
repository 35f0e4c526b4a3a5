"""Checks any number of drawings."""

import os
from collections.abc import Iterable
from concurrent.futures import Executor
from pathlib import Path
from typing import get_args

from toolkit.api.find.inputs import gathered
from toolkit.api.find.job import File, Options, Paper
from toolkit.api.find.many_files import each_checked
from toolkit.api.language import default_language, require_language
from toolkit.api.result import Result
from toolkit.model.result.calculation import Run
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Language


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
    executor: Executor | None = None,
    keep_going: bool = False,
) -> Result:
    """Checks drawings and models, named as files, folders or wildcards.

    `case` names the conditions, in place of the file beside each drawing. Nothing is written unless `write` is true,
    an `output` folder is named, or the `report` or the sheet is asked for: `sheet` as PDF, `svg` and `png` as
    pictures; or `bcf`, a model's failures as topics. `force` overwrites outputs that have been edited. `jobs` is the
    number of processes; an `executor` takes their place, and its workers must see the same files. Input that cannot
    be used raises `InputError`, or with `keep_going` is listed in the result's `errors`.
    """
    paths = [Path(files)] if isinstance(files, str | os.PathLike) else [Path(file) for file in files]
    require_language(language)
    if jobs < 1:
        raise refuse("bad_option", option="jobs", value=jobs, allowed="1, 2, ...")
    if not paths:
        raise InputError(refuse("no_files").message, language=language or default_language())
    if paper not in get_args(Paper):
        raise refuse("bad_option", option="paper", value=paper, allowed=", ".join(get_args(Paper)))
    wanted = {"report": report, "sheet": sheet, "svg": svg, "png": png, "bcf": bcf}
    options = Options.asked(case, language, write, output, force, paper, **wanted)
    paths, options, unusable = gathered(paths, options)
    runs = [*each_checked(paths, options, _whole, jobs, executor), Run(errors=tuple(unusable))]
    errors = tuple(error for run in runs for error in run.errors)
    if errors and not keep_going:
        raise errors[0]
    sections = tuple(section for run in runs for section in run.sections)
    return Result(sections, tuple(path for run in runs for path in run.written), errors)


def _whole(run: Run) -> Run:
    return run
