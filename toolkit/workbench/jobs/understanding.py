"""Says how a draft's drawing is read, and draws its sections."""

from contextlib import suppress
from dataclasses import replace

import shapely

from importers import roles
from importers.conditions.sources import leniently
from importers.selection.pointer import Pointer, Taken
from importers.selection.selecting import IN_FACES, SELECTABLE
from toolkit.api.read.as_drawn import AsDrawn, as_drawn, named_structure, structure_for, table_in
from toolkit.api.read.blank_conditions import TABLES
from toolkit.api.read.parts import slots_of
from toolkit.api.read.source import Source
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import XY
from toolkit.model.progress import report_progress
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Language, say
from toolkit.site.sides import one_piece
from toolkit.structures import known_structures
from toolkit.structures.declaration import Structure
from toolkit.workbench.desk import Desk
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json, refusal_of
from toolkit.workbench.pointing.choosing import shape_of
from toolkit.workbench.pointing.layer_roles import layer_views
from toolkit.workbench.pointing.marks import pen_of, taken_view
from toolkit.workbench.pointing.sections import drawn_view, understood_view
from toolkit.workbench.pointing.sheet import Sheet
from toolkit.workbench.pointing.words import miss_of, role_title, structure_title
from toolkit.workbench.questions import Draft


@job
def understood(desk: Desk, asked: Draft) -> Json:
    """Returns every section as the check understood it."""
    results = desk.results(asked)
    frames = {}
    if len(results) > 1:  # whose strata would otherwise run into one another
        frames = {slot.name: slot.frame.outline for slot in slots_of(desk.source(asked)) if slot.frame}
    return {"sections": [understood_view(result, frames.get(result.name)) for result in results]}


@job
def reading(desk: Desk, asked: Draft) -> Json:
    """Returns what is chosen, each layer's role, and the sections as they are drawn. No conditions are needed."""
    answer: Json = {"roles": [_role_view(role, asked.language) for role in Role], "sections": [], "fault": None}
    sheet = None
    if desk.held(asked.file).model:
        answer |= _of_model(desk, asked)
    else:
        sheet = Sheet.of(desk, asked)
        answer |= _of_sheet(sheet, asked.language)
    try:
        source: Source = desk.source(asked)
        if sheet and not asked.change:
            source = _without_lost_points(source, sheet.pointer)
        answer |= _sections_of(source, asked.language)
    except InputError as error:
        answer["fault"] = refusal_of(error, asked.language)
    return answer


def _role_view(role: Role, language: Language) -> Json:
    return {
        "key": role,
        "title": role_title(role, language),
        "pen": pen_of(role),
        "is_selectable": role in SELECTABLE,
        "is_face": role in IN_FACES,
        "table": TABLES.get(role),
    }


def _of_model(desk: Desk, asked: Draft) -> Json:
    data = leniently(asked.text)
    with suppress(InputError):
        data = desk.source(asked).conditions.data | data
    return {"has_conditions": "structure" in data}


def _of_sheet(sheet: Sheet, language: Language) -> Json:
    pointer = sheet.pointer
    rest = [] if "face_divided" in table_in(sheet.data, "settled") else pointer.rest_of_body
    return {
        "has_conditions": sheet.has_conditions,
        "subject": sheet.kind.subject,
        "is_full_size": sheet.drawing.is_full_size,
        "layers": layer_views(sheet),
        "choices": [_choice_view(key, point, outcome, language) for (key, point), outcome in pointer.chosen.items()],
        "rest": [taken_view(taken, "body") | {"point": point} for point, taken in rest],
        "looks_like": _looks_like(sheet, language),
    }


def _choice_view(key: str, point: XY, outcome: Taken | InputError, language: Language) -> Json:
    view = {"key": key, "role": roles.role_of(key), "title": key.partition("-")[2], "point": point}
    if isinstance(outcome, Taken):
        return view | {"taken": taken_view(outcome, key)}
    return view | {"miss": miss_of(outcome, language)}


def _looks_like(sheet: Sheet, language: Language) -> Json | None:
    """Returns the kind of wall that a selected body is shaped like, if the structure is a wall or is not named."""
    shape = shape_of(sheet) if sheet.pointer.has_faces_of_body else None
    named = named_structure(sheet.data)
    if shape is None or (named and named.folder != known_structures()[shape].folder):
        return None
    return {"name": shape, "title": structure_title(shape).text(language)}


def _without_lost_points(source: Source, pointer: Pointer) -> Source:
    """Returns a source without the points that take nothing, so that the rest of its section can be shown."""
    if all(isinstance(outcome, Taken) for outcome in pointer.chosen.values()):
        return source
    select: dict[str, list[XY]] = {}
    for (key, point), outcome in pointer.chosen.items():
        if isinstance(outcome, Taken):
            select.setdefault(key, []).append(point)
    return replace(source, conditions=replace(source.conditions, data=source.conditions.data | {"select": select}))


def _sections_of(source: Source, language: Language) -> Json:
    """Returns the sections that can be read, and the first fault among them."""
    structure = structure_for(source.drawing, source.conditions.data)
    views = []
    faults = []
    for slot in slots_of(source):
        report_progress(say("page.reading_section", title=slot.name))
        try:
            drawn = as_drawn(source, slot)
            if structure.offers_ground:  # such a structure is one wall, so a sheet of several needs a choice
                one_piece(drawn.section)
        except InputError as error:
            faults.append(error)
            continue
        views.append(drawn_view(drawn, language) | _lacks(drawn, structure, language))
    return {
        "sections": views,
        "fault": refusal_of(faults[0], language) if faults and not views else None,
        "structure": structure_title(structure.name).text(language),
    }


def _lacks(drawn: AsDrawn, structure: Structure, language: Language) -> Json:
    """Returns what a section has of ground and water, whether its size is odd, and why a stated line has no place."""
    section = drawn.section
    return {
        "drawn": sorted({shape.role for shape in section.shapes if not shape.is_stated}),
        "lacks_ground": structure.offers_ground and not (section.of(Role.GROUND) or section.of(Role.SOIL)),
        "has_only_low_ground": structure.offers_ground and _has_only_low_ground(drawn),
        "is_unusual": drawn.is_unusual,
        "unplaced": refusal_of(drawn.unplaced, language) if drawn.unplaced else None,
    }


def _has_only_low_ground(drawn: AsDrawn) -> bool:
    """Says whether the drawn ground is all on one side and low, as when only the line in front has been chosen."""
    lines = [shape.geometry for shape in drawn.section.of(Role.GROUND) if not shape.is_stated]
    if not lines:
        return False
    left, bottom, right, top = drawn.bounds
    start, _, end, highest = shapely.total_bounds(lines)
    is_on_both_sides = start < left and end > right
    return bool(highest < (bottom + top) / 2 and not is_on_both_sides)
