"""Where the barrel is divided into spans: at its JOINT lines, and perhaps where its outlines meet."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, permutations

from shapely import LineString

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, centroid, lines, polygons, vertices, window
from toolkit.model.result.doubts import Doubt
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.site.seams import are_joints, is_upright, seam_doubt, seams
from toolkit.structures.sluices.underside import Underside

SHORTEST = 0.3  # m, of a span; a block's end that is nearer to a joint is taken to be at it
ACROSS = 0.1  # m: an edge that crosses less of the barrel's height belongs to a pier or a cutoff


@frozen
class Division:
    """A division is the distances of the joints from the land end, with what is assumed or in doubt about them."""

    joints: tuple[float, ...]
    notes: tuple[Message, ...]
    doubts: tuple[Doubt, ...]


def divide(section: Section, underside: Underside, height: float, conditions: Conditions) -> Division:
    """Returns the joints of a barrel of some height. Lines close together are the faces of one joint."""
    places = []
    for shape in section.of(Role.JOINT):
        places += [_joint_place(section, underside, shape.layer, line) for line in lines(shape.geometry)]
    unmarked = list(_unmarked(section, underside, height, places))
    if are_joints(conditions):
        places += [centroid(edge)[0] for edge in unmarked]
    joints, notes = [], []
    for number, faces in enumerate(_grouped(places), 1):
        joints.append((faces[0] + faces[-1]) / 2)
        if faces[-1] - faces[0] > 10 * TOUCH:
            notes.append(say("note.joint_of_lines", number=number, start=faces[0], end=faces[-1]))
    return Division(tuple(joints), tuple(notes), tuple(seam_doubt(section, unmarked)))


def _grouped(places: Iterable[float]) -> list[list[float]]:
    groups: list[list[float]] = []
    for x in sorted(places):
        if not groups or x - groups[-1][-1] > SHORTEST:
            groups.append([])
        groups[-1].append(x)
    return groups


def _joint_place(section: Section, underside: Underside, layer: str, line: LineString) -> float:
    """Returns the distance of the middle of a joint's line, which may be plumb or square to the barrel."""
    _, low, _, high = section.body.bounds
    left, bottom, right, top = line.bounds
    x = (left + right) / 2
    is_inside = SHORTEST < x < underside.runs[-1].end[0] - SHORTEST and top >= low and bottom <= high
    if not is_inside or right - left > top - bottom:
        raise refuse("joint_outside_barrel", layer=layer, at=section.placement.describe(vertices(line)[0]))
    return x


def _unmarked(section: Section, underside: Underside, height: float, joints: Sequence[float]) -> Iterator[LineString]:
    """Yields the edges across the barrel where two of its outlines meet or face each other, away from any joint."""
    length = underside.runs[-1].end[0]
    for line in (*seams(section), *_faces_of_gaps(section)):
        for edge in map(LineString, pairwise(vertices(line))):
            x = centroid(edge)[0]
            is_clear = SHORTEST < x < length - SHORTEST and all(abs(x - joint) > SHORTEST for joint in joints)
            barrel = window(bottom=underside.at(x), top=underside.at(x) + height)
            if is_clear and is_upright(edge) and (edge & barrel).length > ACROSS:
                yield edge


def _faces_of_gaps(section: Section) -> Iterator[LineString]:
    """Yields both faces of each narrow gap in the body. A wider one is refused, as the barrel has no height there."""
    for first, second in permutations(polygons(section.body), 2):
        gap = first.distance(second)
        if TOUCH < gap <= SHORTEST:
            yield from lines(first.boundary & second.buffer(gap + 10 * TOUCH, join_style="mitre"))
