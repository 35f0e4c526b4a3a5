"""Turns each entity of the model space into marks, with its blocks placed."""

from collections import Counter
from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from typing import Any

from ezdxf.math import Matrix44, Vec3

from importers.dxf.clipping import clip_of
from importers.dxf.document import MOST_ENTITIES, DxfFile
from importers.dxf.entities import is_template, layer_and_invisibility, placings
from importers.dxf.picture.clipped import shown_by
from importers.dxf.picture.lettering import Font, line_of_text, paragraphs
from importers.dxf.picture.looks import Look, Looks
from importers.dxf.picture.marks import Mark
from importers.dxf.picture.parts import COMPOSITES, Draughtsman, parts_of
from importers.dxf.picture.simple import SHAPES_BY_KIND
from importers.losses import kinds_of
from toolkit.model.progress import report_progress
from toolkit.model.wording.messages import say

BETWEEN_REPORTS = 2000  # entities
MOST_COPIES = 5 * MOST_ENTITIES  # of marks; the limit on entities does not count the blocks of leaders

_TEXTS = {"TEXT", "MTEXT", "ATTRIB", "ATTDEF"}
_DIMENSIONS = {"DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION"}
_UNSEEN = {"VIEWPORT", "WIPEOUT", "LIGHT"}  # what lies under a wipeout is read, so it is shown


@dataclass
class Picture:
    """A picture holds marks in the order in which they are drawn, and counts the entities that it lacks by kind."""

    looks: Looks
    marks: list[Mark] = field(default_factory=list)
    lacking: Counter[str] = field(default_factory=Counter)


def picture_of(file: DxfFile, left_out: Container[str]) -> Picture:
    """Returns the picture of a file that has been read, and so is within the limits. `left_out` are some handles."""
    reader = _Reader(file, left_out)
    picture = reader.picture
    space = file.document.modelspace()
    entities = space.entities_in_redraw_order() if any(space.get_redraw_order()) else space
    picture.marks = reader.read(entities, is_block=False)
    picture.lacking += kinds_of(file.lost)
    return picture


class _Reader:
    """A reader draws the entities of one document. It draws each block once, however often it is placed."""

    def __init__(self, file: DxfFile, left_out: Container[str]) -> None:
        self.document = file.document
        self.left_out = left_out
        self.looks = Looks(file.document)
        self.picture = Picture(self.looks)
        self.is_sized_by_em = file.converted_from in ("JWW", "SXF")
        self.draughtsman = Draughtsman(file.document)
        self.fonts: dict[str, Font] = {}
        self.blocks: dict[str, list[Mark]] = {}
        self.count = 0
        self.copies = 0

    def read(self, entities: Iterable[Any], is_block: bool = True) -> list[Mark]:
        """Returns the marks of some entities. One that cannot be drawn is counted as lacking."""
        marks: list[Mark] = []
        for entity in entities:
            self.count += 1
            if self.count % BETWEEN_REPORTS == 0:
                report_progress(say("page.drawing_sheet", count=self.count))
            kind = entity.dxftype()
            try:
                if self._is_shown(entity, kind, is_block):
                    marks += self._marks_of(entity, kind, self.looks.of_entity(entity), is_block)
            except Exception:  # the library can trip anywhere on a faulty entity
                self.picture.lacking[kind] += 1
        return marks

    def _is_shown(self, entity: Any, kind: str, is_block: bool) -> bool:
        if kind in _UNSEEN or entity.dxf.handle in self.left_out:
            return False
        if kind == "ATTDEF" and is_template(entity, is_block):
            return False
        _, is_invisible = layer_and_invisibility(entity, kind)
        return not is_invisible

    def _marks_of(self, entity: Any, kind: str, look: Look, is_block: bool) -> Iterable[Mark]:
        if kind in SHAPES_BY_KIND:
            return SHAPES_BY_KIND[kind](entity, look)
        if kind in _TEXTS:
            return [self._lettering(entity, kind, look)]
        if kind == "INSERT":
            return self._reference(entity, look, is_block)
        if kind in _DIMENSIONS:
            return self._dimension(entity, look)
        if kind == "ACAD_TABLE":
            return self._placed(
                self._block(entity.dxf.geometry), Matrix44.translate(*entity.get_insert_location()), look
            )
        if kind in COMPOSITES or entity.proxy_graphic:
            return self._placed(self.read(parts_of(entity)), Matrix44(), look)
        raise TypeError(kind)

    def _lettering(self, entity: Any, kind: str, look: Look) -> Mark:
        style = vars(entity.dxf).get("style", "Standard")
        if style not in self.fonts:
            styles = self.document.styles
            self.fonts[style] = Font(styles.get(style if style in styles else "Standard"), self.is_sized_by_em)
        if kind == "MTEXT":
            return paragraphs(entity, look, self.fonts[style])
        if kind != "TEXT" and entity.has_embedded_mtext_entity:
            return paragraphs(entity.virtual_mtext_entity(), look, self.fonts[style])
        return line_of_text(entity, look, self.fonts[style])

    def _reference(self, insert: Any, look: Look, is_nested: bool) -> list[Mark]:
        block = self._block(insert.dxf.name)
        attributes = self.read(insert.attribs)
        if insert.has_extension_dict and (clip := clip_of(insert)):
            block = list(shown_by(clip, block))
        marks = self._placed(attributes, Matrix44(), look)  # these are already where they are shown
        for matrix in placings(insert):
            marks += self._placed(block, matrix, look)
        inherits_layer = is_nested and look.layer == "0"
        if self.looks.is_frozen(look.layer) and not inherits_layer:
            return [mark for mark in marks if mark.look.layer.casefold() == look.layer.casefold()]
        return marks

    def _dimension(self, dimension: Any, look: Look) -> list[Mark]:
        name = dimension.dxf.get("geometry")
        if not name or name not in self.document.blocks:
            return self._placed(self.read(self.draughtsman.parts_of(dimension)), Matrix44(), look)
        ocs = dimension.ocs()
        matrix = Matrix44.ucs(ocs.ux, ocs.uy, ocs.uz, ocs.to_wcs(dimension.dxf.get("insert", Vec3())))
        return self._placed(self._block(name), matrix, look)

    def _placed(self, marks: list[Mark], matrix: Matrix44, reference: Look) -> list[Mark]:
        self.copies += len(marks) + 1
        if self.copies > MOST_COPIES:
            raise OverflowError
        looks = {own: self.looks.within(own, reference) for own in {mark.look for mark in marks}}
        return [mark.placed(matrix, looks[mark.look]) for mark in marks]

    def _block(self, name: str) -> list[Mark]:
        """Returns the marks of a block. It raises for one that is not in the file, as an external reference is not."""
        if name not in self.blocks:
            block = self.document.blocks[name]
            if block.block_record.is_xref and not len(block):
                raise KeyError(name)
            self.blocks[name] = []  # so that a leader's block which holds that leader comes to an end
            self.blocks[name] = self.read(block)
        return self.blocks[name]
