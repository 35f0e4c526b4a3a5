"""Gives the page the plan of an IFC model, its elements with their roles, and the cuts that were made."""

from typing import Any

from importers.conditions import sources
from importers.ifc.element_roles import Cast
from importers.ifc.elements import Element
from importers.ifc.plan import top_views
from importers.ifc.recasting import key_of, recast, table_of
from importers.ifc.sections import CutSection
from toolkit.api.read.cutter import Cutter
from toolkit.api.read.open_model import with_property_sets
from toolkit.api.read.source import reading_of
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.wording.errors import refuse
from toolkit.workbench.desk import Desk
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.pointing.words import role_title
from toolkit.workbench.questions import Draft
from toolkit.workbench.sheets.packing import packed
from toolkit.workbench.sheets.pens import legible
from toolkit.workbench.sheets.plan import box_of_structure, colour_of, pen_of, plan_marks

OVERHANG = 2.0  # m, by which a cut is drawn beyond each side of its structure

_OF_DRAWINGS_ONLY = (Role.BOX, Role.BLOCK, Role.FRAME, Role.CASE)


class OfModel(Draft):
    """This is a question about a model's elements, which needs only the conditions that give them their roles."""

    layers: Any = None
    units: Any = None


class Recasting(OfModel):
    """A recasting gives the element of a GlobalId, or all of a class, the role of a key of `[layers]`."""

    target: str
    key: str


@job
def elements(desk: Desk, asked: OfModel) -> Json:
    """Returns a model's elements by class, the roles that they can take, and its alignments."""
    cast = _cast(desk, asked)
    classes: dict[str, list[Json]] = {}
    for element in cast.elements:
        classes.setdefault(element.entity.is_a(), []).append(_element(element))
    used_first = sorted(classes, key=lambda name: not any(each["role"] for each in classes[name]))
    return {
        "classes": [{"name": name, "elements": classes[name]} for name in used_first],
        "roles": [
            {"key": role, "title": role_title(role, asked.language)} for role in Role if role not in _OF_DRAWINGS_ONLY
        ],
        "alignments": _alignment_names(_cutter(desk, asked).file.document),
    }


@job
def plan(desk: Desk, asked: OfModel) -> Json:
    """Returns the picture of a model from above, in metres, and the box about its structure."""
    cast = _cast(desk, asked)
    if not cast.elements:
        raise refuse("ifc_no_geometry")
    views = list(top_views(cast.elements))
    return packed(plan_marks(views), pen_of) | {"structure": box_of_structure(views)}


@job
def recasting(desk: Desk, asked: Recasting) -> Json:
    """Returns the edits of the conditions that give some elements a role."""
    cast = _cast(desk, asked)
    before = table_of(cast.patterns)
    table = recast(cast, asked.target, asked.key)
    changes: list[Json] = [{"path": ["layers", key]} for key in before if key not in table]
    changes += [{"path": ["layers", key], "value": value} for key, value in table.items() if value != before.get(key)]
    return {"changes": changes}


@job
def cuts(desk: Desk, asked: Draft) -> Json:
    """Returns where a draft's model was cut, and a mark that changes whenever the drawing of its sections does."""
    source = desk.source(asked)
    if source.model is None:
        raise refuse("unknown_question")
    names = [frame.title for frame in source.frames]
    made = [_cut_made(section) for section in source.model.sections]
    if len(names) == len(made):
        made = [cut | {"name": name} for cut, name in zip(made, names, strict=True)]
    skipped = [{"name": each.name, "ends": _ends(each.cut, 0.0, 0.0)} for each in source.model.skipped if each.cut]
    return {"made": made, "skipped": skipped, "drawing": str(hash((source.drawing.curves, source.drawing.texts)))}


def _cutter(desk: Desk, asked: OfModel) -> Cutter:
    cutter = desk.held(asked.file).cutter
    if cutter is None:
        raise refuse("unknown_question")
    return cutter


def _cast(desk: Desk, asked: OfModel) -> Cast:
    cutter = _cutter(desk, asked)
    given = asked.model_dump(include={"layers", "units"}, exclude_none=True)
    whole = with_property_sets(sources.Stored(given, "", None, "", False), cutter.file).data
    units = reading_of({"units": whole.get("units")}, "").units
    return cutter.cast(units, sources.patterns_in(whole))


def _element(element: Element) -> Json:
    material = ", ".join(filter(None, element.material_names))
    colour = legible(colour_of(element))
    return {"id": element.id, "name": element.label, "material": material, "role": key_of(element), "colour": colour}


def _alignment_names(document: Any) -> list[str]:
    """Returns what `along` can call each alignment: its name if no other has it, and else its GlobalId."""
    alignments = [each for each in document.by_type("IfcProduct") if each.is_a() == "IfcAlignment"]
    names = [each.Name for each in alignments]
    return [each.Name if each.Name and names.count(each.Name) == 1 else each.GlobalId for each in alignments]


def _cut_made(section: CutSection) -> Json:
    return {"name": "", "ends": _ends(section.cut, *section.span)}


def _ends(cut: Cut, left: float, right: float) -> list[tuple[float, float]]:
    return [cut.at(left - OVERHANG), cut.at(right + OVERHANG)]
