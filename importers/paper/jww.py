"""Jw_cad's own format. Each group of sixteen layers has its scale, and the origin is the sheet's centre."""

import io
from pathlib import Path

import ezdxf
import ezjww
from ezdxf.lldxf.encoding import decode_dxf_unicode

from importers.dxf.document import DxfFile
from importers.paper.full_size import at_full_size
from toolkit.model.errors import refuse

_PAPERS = {0: (1189, 841), 1: (841, 594), 2: (594, 420), 3: (420, 297), 4: (297, 210)}
_IN_A_GROUP = 16


def open_jww(path: Path) -> DxfFile:
    source, converted = ezjww.read_document(str(path)), ezjww.read_dxf_document(str(path))
    if any(each["code"] == ezjww.ENTITY_LIST_TRUNCATED for each in source["diagnostics"]):
        raise refuse("damaged", format="JWW")
    groups = source["header"]["layer_groups"]
    scales: dict[str, set[float]] = {}
    for index, layer in enumerate(converted["layers"]):
        scales.setdefault(layer["name"], set()).add(groups[index // _IN_A_GROUP]["scale"])
    document = ezdxf.read(io.StringIO(decode_dxf_unicode(ezjww.to_dxf_string(path))))
    parts = []
    for entity in document.modelspace():
        scale, *others = scales.get(entity.dxf.layer, {groups[0]["scale"]})
        if others:
            raise refuse("layer_two_scales", layer=entity.dxf.layer)
        parts.append((entity, (scale, scale)))
    width, height = _PAPERS.get(source["header"]["paper_size"], (0, 0))
    return at_full_size("JWW", document, parts, converted["unsupported_entities"], (-width / 2, -height / 2))
