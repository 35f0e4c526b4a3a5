"""Opens an IFC, mending in memory what the library would otherwise lose or misread."""

import io
import re
import zipfile
from collections import Counter
from contextlib import suppress
from typing import Any

import ifcopenshell
import ifcopenshell.util.unit

from importers.files import LARGEST
from importers.formats import reading
from importers.ifc.measures import project_units
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, listed, say
from toolkit.model.working.units import METRES_PER

_SCHEMA = re.compile(r"(FILE_SCHEMA\s*\(\s*\(\s*')([^']*)", re.IGNORECASE)
_OLD_STRATUM = re.compile(r"=\s*IFC(SOLID|WATER|VOID)STRATUM\s*\(((?:'[^']*'|[^;'])*)\)\s*;")
_BARE_FACTOR = re.compile(r"(IFCMEASUREWITHUNIT\s*\(\s*)([-+.\dE]+)")
_STATEMENT = re.compile(r"(?:^|;)\s*#(\d+)\s*=\s*(\w+)\s*\(", re.MULTILINE)


@frozen
class IfcFile:
    """An IFC file is an open model, with the text that it was read from."""

    document: Any
    text: bytes  # as it was written, out of any archive
    schema: str
    warnings: tuple[Message, ...]

    def metres_per_unit(self, stated: str | None) -> tuple[float, float]:
        """Returns the metres in the model's unit, and what the library's meshes must still be multiplied by.

        The `stated` unit serves for a model that names none.
        """
        try:
            if ifcopenshell.util.unit.get_project_unit(self.document, "LENGTHUNIT"):
                return float(ifcopenshell.util.unit.calculate_unit_scale(self.document)), 1.0
        except Exception:
            raise refuse("ifc_unit_unreadable") from None
        if stated is None:
            raise refuse("ifc_no_unit")
        return METRES_PER[stated], METRES_PER[stated]


def open_ifc(data: bytes) -> IfcFile:
    """Opens an IFC, or an archive that holds one."""
    with reading("IFC"):
        if data.startswith(b"PK"):
            data = _unzipped(data)
        schema = _schema_of(data)
        text, warnings = _in_known_schema(_with_escapes(_decoded(data)), schema)
        text, mended = _BARE_FACTOR.subn(r"\1IFCRATIOMEASURE(\2)", text)
        document = ifcopenshell.file.from_string(text)
        if not document.by_type("IfcProject"):
            raise refuse("damaged", format="IFC")
        mended += _mend_kinds(document)
        _require_one_length_unit(document)
        _mend_voids(document)
        if mended:
            warnings.append(say("warning.ifc_unit_mended"))
        warnings += _dropped(text, document)
        return IfcFile(document, data, schema, tuple(warnings))


def _schema_of(data: bytes) -> str:
    """Returns the schema that a file names. It refuses a file that names none, or was cut short."""
    found = _SCHEMA.search(data[:65536].decode("latin-1"))
    if not found or b"END-ISO-10303-21" not in data[-4096:]:
        raise refuse("damaged", format="IFC")
    return found[2].upper()


def _in_known_schema(text: str, schema: str) -> tuple[str, list[Message]]:
    """Returns a model's text and the warnings, with an earlier edition of IFC4X3 relabelled as the final one."""
    if schema in ("IFC2X3", "IFC4", "IFC4X3_ADD2"):
        return text, []
    if not schema.startswith("IFC4X3"):
        raise refuse("ifc_schema", schema=schema[:40])
    text = _SCHEMA.sub(r"\1IFC4X3_ADD2", text, 1)
    text = _OLD_STRATUM.sub(r"=IFCGEOTECHNICALSTRATUM(\2,.\1.);", text)
    if "RC" in schema:
        return text, [say("warning.ifc_relabelled", schema=schema)]
    return text, []


def _mend_kinds(document: Any) -> int:
    """Mends the units of area and volume that call themselves lengths, and returns how many there were.

    The library would multiply all of them together.
    """
    wrong = []
    for unit in document.by_type("IfcConversionBasedUnit"):
        if unit.UnitType == "LENGTHUNIT":
            kind = getattr(unit.ConversionFactor.UnitComponent, "UnitType", None)
            if kind in ("AREAUNIT", "VOLUMEUNIT"):
                wrong.append((unit, kind))
    for unit, kind in wrong:
        unit.UnitType = kind
    return len(wrong)


def _require_one_length_unit(document: Any) -> None:
    """Refuses a project that has several units of length, unless all are the metre."""
    lengths = project_units(document, "LENGTHUNIT")
    if len(lengths) > 1 and any(getattr(each, "Prefix", "") is not None for each in lengths):
        raise refuse("ifc_unit_unreadable")


def _mend_voids(document: Any) -> None:
    """Makes one shell of all the faces of a faceted solid with voids, which the library cannot otherwise build."""
    for solid in document.by_type("IfcFacetedBrepWithVoids"):
        if solid.Outer and solid.Outer.CfsFaces and solid.Voids:
            solid.Outer.CfsFaces += tuple(face for void in solid.Voids for face in void.CfsFaces or ())
            solid.Voids = []


def _unzipped(data: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        models = [each for each in archive.infolist() if each.filename.lower().endswith(".ifc")]
        if len(models) != 1:
            raise refuse("ifc_archive", count=len(models))
        if models[0].file_size > LARGEST:
            raise refuse("file_too_large", most=LARGEST >> 20)
        with archive.open(models[0]) as model:
            return model.read(models[0].file_size)


def _decoded(data: bytes) -> str:
    for encoding in ("utf-8-sig", "cp932"):
        with suppress(UnicodeDecodeError):
            return data.decode(encoding)
    return data.decode("latin-1")


def _with_escapes(text: str) -> str:
    """Escapes all that is not ASCII. Some programs write names raw, which the library would lose."""
    if text.isascii():
        return text
    return re.sub(r"[^\0-\x7f]+", lambda raw: f"\\X2\\{raw[0].encode('utf-16-be').hex().upper()}\\X0\\", text)


def _dropped(text: str, document: Any) -> list[Message]:
    """Warns of the classes that the library does not know, which it passes over without a word."""
    known = set(document.entity_names())
    lost = Counter(kind for number, kind in _STATEMENT.findall(text) if int(number) not in known)
    if not lost:
        return []
    return [say("warning.ifc_dropped", classes=listed([f"{kind} ({count})" for kind, count in lost.items()]))]
