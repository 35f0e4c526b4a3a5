"""Tells the entities that danmen added to a drawing from the designer's."""

from ezdxf.document import Drawing as Document

from toolkit.model.drawing import is_ours


def own_handles(document: Document) -> frozenset[str]:
    """Returns the handles of the entities that danmen wrote, which are no part of the section."""
    entities = (entity for block in document.blocks for entity in block if entity.dxf.is_supported("layer"))
    return frozenset(entity.dxf.handle for entity in entities if is_ours(entity.dxf.layer))
