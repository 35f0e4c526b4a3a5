"""Gives roles: by pointing at faces and lines, and by layer. Each job returns changes, which the page then makes."""

from dataclasses import replace

from importers import roles
from importers.conditions import sources
from importers.conditions.text import parse
from importers.selection.pointer import Taken
from importers.selection.selecting import IN_FACES
from importers.sheets.inventory import inventory_of_sheet
from toolkit.api.commands.init import content_of
from toolkit.api.commands.inspect import View, inspect
from toolkit.api.language import Speaker
from toolkit.api.read.blank_conditions import Content
from toolkit.api.read.source import reading_of
from toolkit.model.drawing.inventory import Face
from toolkit.model.drawing.section import Placement
from toolkit.model.geometry import XY, joined
from toolkit.model.progress import report_progress
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Language, say
from toolkit.workbench.desk import Desk
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.pointing.choosing import Choosing, already_chosen, gap_that_closes, shape_of
from toolkit.workbench.pointing.editing import Editing
from toolkit.workbench.pointing.layer_roles import give_layers_role
from toolkit.workbench.pointing.marks import mark_of, taken_view
from toolkit.workbench.pointing.sheet import Sheet
from toolkit.workbench.pointing.tables import begin_conditions, follow_roles
from toolkit.workbench.pointing.words import miss_of, structure_title
from toolkit.workbench.questions import Draft

MOST_FACES = 60  # that are offered


class Pointing(Draft):
    """This is a question about one point, for one key of `[select]`."""

    key: str
    point: XY
    reach: float | None = None  # in the drawing's units: a line that is further off is not meant


class Click(Pointing):
    """A click may bring the `gap`, in mm, that an earlier one was offered."""

    gap: int | None = None


class Points(Draft):
    """These are points of one key that are tidy already."""

    key: str
    points: list[XY]


class LayerRole(Draft):
    """This is a key of `[layers]` for some layers. It is empty where their own names are to decide."""

    layers: list[str]
    key: str


@job
def preview(desk: Desk, asked: Pointing) -> Json:
    """Returns the face or line that a click would take, and whether the click would take it away."""
    sheet = Sheet.of(desk, asked)
    taken = sheet.pointer.glance(asked.key, asked.point)
    if taken is None or not _is_within_reach(taken, asked):
        return {"taken": None}
    owners = [roles.by_name(key) for key, _ in already_chosen(sheet, asked.key, asked.point, taken)]
    return {"taken": taken_view(taken, asked.key) | {"is_chosen": roles.by_name(asked.key) in owners}}


@job
def click(desk: Desk, asked: Click) -> Json:
    """Returns the changes that choose what is at a point, or take it away if it is chosen; or else the `miss`."""
    choosing = Choosing(Sheet.of(desk, asked), asked.language)
    if asked.gap:
        choosing.editing.put(["gap"], f"{asked.gap} mm")
    sheet = choosing.sheet
    is_for_face = (meaning := roles.by_name(asked.key)) is not None and meaning.role in IN_FACES
    if is_for_face and sheet.pointer.is_paper(asked.point):
        return _missed("page.miss_no_face", asked.language)
    try:
        taken = sheet.pointer.take(asked.key, asked.point)
    except InputError as error:
        closing = gap_that_closes(sheet, asked.key, asked.point, error)
        return {"miss": miss_of(error, asked.language) | {"closing": closing}}
    if not _is_within_reach(taken, asked):
        return _missed("page.miss_no_line", asked.language)

    point = sheet.pointer.tidy_point(asked.key, asked.point, taken)
    chosen = already_chosen(sheet, asked.key, asked.point, taken)
    choosing.drop_points(chosen)
    if all(roles.by_name(key) != meaning for key, _ in chosen):
        choosing.add_points(asked.key, [point])
    return choosing.finish()


def _is_within_reach(taken: Taken, asked: Pointing) -> bool:
    return taken.is_face or asked.reach is None or taken.distance(asked.point) <= asked.reach


def _missed(words: str, language: Language) -> Json:
    return {"miss": {"message": say(words).text(language), "gap": [], "closing": None}}


@job
def choose(desk: Desk, asked: Points) -> Json:
    """Returns the changes that add some points to a key."""
    choosing = Choosing(Sheet.of(desk, asked), asked.language)
    choosing.add_points(asked.key, asked.points)
    return choosing.finish()


@job
def drop(desk: Desk, asked: Points) -> Json:
    """Returns the changes that take some points from a key, whether or not they still take anything."""
    choosing = Choosing(Sheet.of(desk, asked), asked.language)
    places = choosing.sheet.pointer.places.get(asked.key, [])
    choosing.drop_points([(asked.key, point) for point in asked.points if point in places])
    return choosing.finish()


@job
def give_role(desk: Desk, asked: LayerRole) -> Json:
    """Returns the changes that give some layers a role, or have them ignored."""
    choosing = Choosing(Sheet.of(desk, asked), asked.language)
    give_layers_role(choosing, asked.layers, asked.key)
    return choosing.finish()


@job
def begin(desk: Desk, asked: Draft) -> Json:
    """Returns the first conditions of a file; or if it has some, a table for each thing that is drawn and has none."""
    editing = Editing(parse(asked.text), asked.language)
    held = desk.held(asked.file)
    if held.model:
        inventory = inspect(held.path, None, View(), Speaker(held.path, asked.language))
        begin_conditions(editing, content_of(inventory), "en")  # a model's own constants go by the English names
        return editing.answer()
    sheet = Sheet.of(desk, asked)
    content = Content(tuple(sheet.keys))
    if sheet.has_conditions:
        follow_roles(editing, Content(()), content)
    else:
        begin_conditions(editing, replace(content, shaped_like=shape_of(sheet)), asked.language)
    return editing.answer()


@job
def likely_faces(desk: Desk, asked: Draft) -> Json:
    """Returns the faces that `inspect` lists, the likeliest first."""
    sheet = Sheet.of(desk, asked)
    report_progress(say("page.finding_faces"))
    patterns = sources.patterns_in(sheet.data)
    metres, faces, _ = inventory_of_sheet(sheet.drawing, patterns, reading_of(sheet.data, ""))
    placement = Placement((0.0, 0.0), metres)
    return {"faces": [_face_view(face, faces, placement, asked.language) for face in faces[:MOST_FACES]]}


def _face_view(face: Face, every: list[Face], placement: Placement, language: Language) -> Json:
    """Returns a face together with those that seem to be the rest of its body."""
    whole = joined([face.region, *(other.region for other in every if other.point in face.rest)])
    left, bottom, right, top = whole.bounds
    return {
        "number": face.number,
        "points": [face.point, *face.rest],
        "title": face.title,
        "shape": structure_title(face.structure).text(language) if face.structure else "",
        "width": right - left,
        "height": top - bottom,
        "mark": mark_of(whole, placement, "body"),
    }
