"""Opens an IFC, mending in memory what the library would otherwise lose or misread."""

import io
import re
import zipfile
from collections import Counter
from typing import Any

import ifcopenshell
import ifcopenshell.util.unit

from importers.files import LARGEST
from importers.formats import reading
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
    document: Any
    text: bytes  # as it was written, out of any archive
    schema: str
    warnings: tuple[Message, ...]

    def metres_per_unit(self, stated: str | None) -> tuple[float, float]:
        """That of the model, and what the library's meshes must still be multiplied by."""
        try:
            if ifcopenshell.util.unit.get_project_unit(self.document, "LENGTHUNIT"):
                return float(ifcopenshell.util.unit.calculate_unit_scale(self.document)), 1.0
        except Exception:
            raise refuse("ifc_unit_unreadable") from None
        if stated is None:
            raise refuse("ifc_no_unit")
        return METRES_PER[stated], METRES_PER[stated]


def open_ifc(data: bytes) -> IfcFile:
    with reading("IFC"):
        data = _unzipped(data) if data.startswith(b"PK") else data
        text, found = _decoded(data), _SCHEMA.search(data[:65536].decode("latin-1"))
        if not found or b"END-ISO-10303-21" not in data[-4096:]:
            raise refuse("damaged", format="IFC")
        label, warnings = found[2].upper(), []
        if label.startswith("IFC4X3") and label != "IFC4X3_ADD2":
            text = _OLD_STRATUM.sub(r"=IFCGEOTECHNICALSTRATUM(\2,.\1.);", _SCHEMA.sub(r"\1IFC4X3_ADD2", text, 1))
            warnings += [say("warning.ifc_relabelled", schema=label)] * ("RC" in label)
        elif label not in ("IFC2X3", "IFC4", "IFC4X3_ADD2"):
            raise refuse("ifc_schema", schema=label[:40])
        text, mended = _BARE_FACTOR.subn(r"\1IFCRATIOMEASURE(\2)", text)
        document = ifcopenshell.file.from_string(text)
        if not document.by_type("IfcProject"):
            raise refuse("damaged", format="IFC")
        mended += _mend_kinds(document)
        _mend_voids(document)
        warnings += [say("warning.ifc_unit_mended")] * bool(mended) + _dropped(text, document)
        return IfcFile(document, data, label, tuple(warnings))


def _mend_kinds(document: Any) -> int:
    """Units of area and volume that call themselves lengths, all of which the library would multiply together."""
    wrong = [
        (unit, base.UnitType)
        for unit in document.by_type("IfcConversionBasedUnit")
        if unit.UnitType == "LENGTHUNIT"
        and getattr(base := unit.ConversionFactor.UnitComponent, "UnitType", None) in ("AREAUNIT", "VOLUMEUNIT")
    ]
    for unit, kind in wrong:
        unit.UnitType = kind
    assigned = document.by_type("IfcProject")[0].UnitsInContext
    lengths = [each for each in (assigned.Units if assigned else ()) if getattr(each, "UnitType", "") == "LENGTHUNIT"]
    if len(lengths) > 1 and any(getattr(each, "Prefix", "") is not None for each in lengths):  # all but the metre
        raise refuse("ifc_unit_unreadable")
    return len(wrong)


def _mend_voids(document: Any) -> None:
    """The library cannot build a faceted solid with voids, but it can build one shell with all of their faces."""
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
    """Names ought to be escaped, but some programs write them raw, which the library would lose."""
    for encoding in ("utf-8-sig", "cp932", "latin-1"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        break
    return (
        text
        if text.isascii()
        else re.sub(r"[^\0-\x7f]+", lambda raw: f"\\X2\\{raw[0].encode('utf-16-be').hex().upper()}\\X0\\", text)
    )


def _dropped(text: str, document: Any) -> list[Message]:
    """The library passes over a class that it does not know, without a word."""
    known = set(document.entity_names())
    lost = Counter(kind for number, kind in _STATEMENT.findall(text) if int(number) not in known)
    return [say("warning.ifc_dropped", classes=listed([f"{kind} ({n})" for kind, n in lost.items()]))] * bool(lost)
