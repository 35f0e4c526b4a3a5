"""Jw_cad's own format. Each group of sixteen layers has its scale, and the origin is the sheet's centre."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import ezdxf
import ezjww
from ezdxf.lldxf.encoding import decode_dxf_unicode

from importers.dxf.document import DxfFile
from importers.paper.full_size import at_full_size
from importers.paper.jww_pens import Pen, is_construction, pens_of
from toolkit.model.drawing.entities import Unread, Unshown
from toolkit.model.wording.errors import refuse

CONSTRUCTION_LAYER = "ADD_LINE"  # as in Jw_cad's own DXF

_PAPERS = {0: (1189, 841), 1: (841, 594), 2: (594, 420), 3: (420, 297), 4: (297, 210)}
_IN_A_GROUP = 16
_HIDDEN = 0  # the state of a layer or a layer group


def open_jww(path: Path) -> DxfFile:
    """Opens a JWW as a DXF at full size."""
    source = ezjww.read_document(str(path))
    converted = ezjww.read_dxf_document(str(path))
    if any(each["code"] == ezjww.ENTITY_LIST_TRUNCATED for each in source["diagnostics"]):
        raise refuse("damaged", format="JWW")
    groups = source["header"]["layer_groups"]
    names = [layer["name"] for layer in converted["layers"]]
    document = ezdxf.read(io.StringIO(decode_dxf_unicode(ezjww.to_dxf_string(path))))
    # The library gives each of the 256 layers a name of its own.
    scales = {name: groups[index // _IN_A_GROUP]["scale"] for index, name in enumerate(names)}
    parts = []
    for entity in document.modelspace():
        scale = scales.get(entity.dxf.layer, groups[0]["scale"])
        parts.append((entity, (scale, scale)))
    _hide_layers(document, groups, names)
    unshown = _set_construction_aside(document, pens_of(document, source))
    losses = [(Unread("", name, is_lost=True), (1.0, 1.0)) for name in converted["unsupported_entities"]]
    width, height = _PAPERS.get(source["header"]["paper_size"], (0, 0))
    return replace(at_full_size("JWW", document, parts, losses, (-width / 2, -height / 2)), unshown=unshown)


def _hide_layers(document: Any, groups: Sequence[Any], names: Sequence[str]) -> None:
    """Switches off the layers that are hidden, or whose group is."""
    for index, name in enumerate(names):
        group = groups[index // _IN_A_GROUP]
        if _HIDDEN in (group["state"], group["layers"][index % _IN_A_GROUP]["state"]):
            layer = document.layers.get(name)
            layer.off()
            layer.freeze()  # so that a block on it is hidden whole


def _set_construction_aside(document: Any, pens: Mapping[Any, Pen]) -> tuple[Unshown, ...]:
    """Moves what Jw_cad never prints to a layer that is never read, and returns the layers that it was on."""
    guides = [entity for entity, pen in pens.items() if is_construction(entity, pen)]
    layers = sorted({entity.dxf.layer for entity in guides})
    if guides and CONSTRUCTION_LAYER not in document.layers:
        document.layers.add(CONSTRUCTION_LAYER, plot=False)
    for entity in guides:
        entity.dxf.layer = CONSTRUCTION_LAYER
    return tuple(Unshown(layer, "construction") for layer in layers)
