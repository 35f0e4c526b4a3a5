"""What is asked for, and what has been read."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from importers.conditions.sources import Gathered
from importers.dxf.document import DxfFile
from toolkit.model.drawing import Drawing
from toolkit.model.file_names import is_checked, output_stem
from toolkit.model.wording import Language

Paper = Literal["A1", "A2", "A3", "A4"]
SheetFormat = Literal["pdf", "svg", "png"]


@dataclass(frozen=True)
class Options:
    case: Path | None
    language: Language | None
    write: bool
    output: Path | None
    force: bool
    report: bool
    sheet_formats: tuple[SheetFormat, ...]
    paper: Paper


@dataclass(frozen=True)
class Source:
    path: Path
    data: bytes
    file: DxfFile
    drawing: Drawing
    conditions: Gathered


def annotated_path(path: Path, folder: Path | None) -> Path:
    name = path.name if is_checked(path) else f"{output_stem(path)}.checked.dxf"
    return (folder or path.parent) / name
