"""What is asked of a check."""

import os
from pathlib import Path
from typing import Literal

from toolkit.model.frozen import frozen
from toolkit.model.result.file_names import is_checked, output_stem
from toolkit.model.wording.messages import Language

File = str | os.PathLike[str]
Paper = Literal["A1", "A2", "A3", "A4"]
SheetFormat = Literal["pdf", "svg", "png"]


@frozen
class Options:
    case: Path | None
    language: Language | None
    write: bool
    output: Path | None
    force: bool
    report: bool
    sheet_formats: tuple[SheetFormat, ...]
    paper: Paper
    bcf: bool
    outranked: frozenset[Path] = frozenset()  # inputs whose outputs belong to an edited copy in the same run

    @classmethod
    def asked(
        cls,
        case: File | None,
        language: Language | None,
        write: bool,
        output: File | None,
        force: bool,
        paper: Paper,
        **wanted: bool,
    ) -> "Options":
        """`wanted` names the further outputs, each of which implies writing."""
        formats: dict[str, SheetFormat] = {"sheet": "pdf", "svg": "svg", "png": "png"}
        return cls(
            None if case is None else Path(case),
            language,
            write or output is not None or any(wanted.values()),
            None if output is None else Path(output),
            force,
            wanted["report"],
            tuple(kind for name, kind in formats.items() if wanted[name]),
            paper,
            wanted["bcf"],
        )


def annotated_path(path: Path, folder: Path | None) -> Path:
    name = path.name if is_checked(path) and path.suffix.lower() == ".dxf" else f"{output_stem(path)}.checked.dxf"
    return (folder or path.parent) / name
