"""Takes what we added out of a document, and nothing of the designer's."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from ezdxf.document import Drawing as Document

from exporters.dxf.plotter import is_our_style, linetype_name
from exporters.figure.pens import PENS
from toolkit.model.drawing.entities import OWN_PREFIX
from toolkit.model.drawing.own_marks import APPLICATION

SHEET_NAME = f"{OWN_PREFIX}SHEET"
OWN_LAYERS = frozenset(OWN_PREFIX + pen.layer for pen in PENS.values())


def remove_ours(document: Document, handles: Collection[str]) -> None:
    """Removes our entities, and the sheets, layers, linetypes and styles that only they used."""
    if APPLICATION in document.appids:  # a copy that the designer has made their own still has our tag
        for entity in _entities(document):
            entity.discard_xdata(APPLICATION)
    if not handles:
        return
    ours = [entity for entity in map(document.entitydb.get, handles) if entity is not None and entity.is_alive]
    homes = {entity.dxf.owner for entity in ours}
    for entity in ours:
        entity.destroy()
    for block in document.blocks:
        block.purge()
    for layout in list(document.layouts):
        if layout.layout_key in homes and re.fullmatch(rf"{SHEET_NAME}(-\d+)?", layout.name):
            mark_sheet(layout)  # danmen 0.1.0 did not
        if is_our_sheet(layout) and [each.dxftype() for each in layout] in ([], ["VIEWPORT"]):
            _remove_sheet(document, layout.name)
    _remove_unused(document)


def remove_application(document: Document) -> None:
    """Removes the last trace of danmen. A sheet that the designer has drawn on is theirs from now on."""
    for layout in document.layouts:
        layout.dxf_layout.discard_xdata(APPLICATION)
    if APPLICATION in document.appids:
        document.appids.discard(APPLICATION)


def mark_sheet(layout: Any) -> None:
    if APPLICATION not in layout.doc.appids:
        layout.doc.appids.add(APPLICATION)
    layout.dxf_layout.set_xdata(APPLICATION, [(1000, "sheet")])


def is_our_sheet(layout: Any) -> bool:
    return bool(layout.dxf_layout.has_xdata(APPLICATION))


def _entities(document: Document) -> Iterator[Any]:
    return (entity for block in document.blocks for entity in block)


def _remove_sheet(document: Document, name: str) -> None:
    if len(document.layouts) <= 2:  # a drawing must have one besides the model
        document.layouts.new("Layout1")
    document.layouts.delete(name)


def _remove_unused(document: Document) -> None:
    used: dict[str, set[str]] = {"layer": set(), "linetype": set(), "style": set()}
    for entity in (*_entities(document), *document.layers):
        for each in (entity, *getattr(entity, "attribs", ())):
            stored = each.graphic_properties() if hasattr(each, "xtags") else vars(each.dxf)
            for key, names in used.items():
                names.add(str(stored.get(key, "")).upper())
    used["style"] |= {each.dxf.get("dimtxsty", "").upper() for each in document.dimstyles}
    linetypes = {linetype_name(pen, in_model_space) for pen in PENS for in_model_space in (True, False)}
    styles = {each.dxf.name for each in document.styles if is_our_style(each)}
    for table, unused, current, usual in (
        (document.layers, OWN_LAYERS - used["layer"], "$CLAYER", "0"),
        (document.linetypes, linetypes - used["linetype"], "$CELTYPE", "ByLayer"),
        (document.styles, styles - used["style"], "$TEXTSTYLE", "Standard"),
    ):
        for name in unused:
            if name in table:
                table.discard(name)
        if document.header.get(current, usual).upper() in unused:
            document.header[current] = usual
