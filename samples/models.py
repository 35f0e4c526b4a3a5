"""Builds the sample IFC models. Their conditions are the TOML files in `ifc/`.

python -m samples.models [FOLDER]
"""

import math
import sys
import uuid
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import shapely

from samples.make import SAMPLES
from samples.shapes import Line, closed

Point = tuple[float, float, float]
Triangle = tuple[int, int, int]  # the numbers of its points, from 0

_REPRESENTATIONS = {
    "IfcExtrudedAreaSolid": "SweptSolid",
    "IfcTriangulatedFaceSet": "Tessellation",
    "IfcFacetedBrep": "Brep",
    "IfcMappedItem": "MappedRepresentation",
    "IfcPolyline": "Curve2D",
}


class Model:
    """A model is an IFC file. Sections stand in the x-z plane and run along y, until the site is placed."""

    def __init__(
        self, schema: str = "IFC4X3_ADD2", unit: float = 1.0, turn: float = 0.0, at: Point = (0, 0, 0)
    ) -> None:
        self.file = ifcopenshell.file(schema=schema)
        self.new = self.file.create_entity
        self.unit = unit
        self.count = 0
        self.owner = None
        self.file.header.file_name.time_stamp = "2026-01-01T00:00:00"
        if schema == "IFC2X3":
            office = self.new("IfcOrganization", Name="danmen")
            user = self.new("IfcPersonAndOrganization", self.new("IfcPerson", FamilyName="danmen"), office)
            program = self.new("IfcApplication", office, "1", "danmen", "danmen")
            self.owner = self.new("IfcOwnerHistory", user, program, None, "NOCHANGE", CreationDate=0)
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        length = self.new("IfcSIUnit", None, "LENGTHUNIT", "MILLI" if unit == 1e-3 else None, "METRE")
        units = self.new("IfcUnitAssignment", [length, self.new("IfcSIUnit", None, "PLANEANGLEUNIT", None, "RADIAN")])
        self.project = self.rooted("IfcProject", "Sample", RepresentationContexts=[self.context], UnitsInContext=units)
        way = math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0.0
        place = self.new("IfcLocalPlacement", None, self.axes(at, (0.0, 0.0, 1.0), way))
        self.site = self.rooted("IfcSite", "Site", ObjectPlacement=place, CompositionType="ELEMENT")
        self.rooted("IfcRelAggregates", None, RelatingObject=self.project, RelatedObjects=[self.site])

    def rooted(self, kind: str, name: str | None, **named: Any) -> Any:
        """Returns a new entity whose identifier is the same in every run."""
        self.count += 1
        identity = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, str(self.count)).hex)
        return self.new(kind, identity, self.owner, name, **named)

    def point(self, point: Sequence[float]) -> Any:
        """Returns a point that is given in metres."""
        return self.new("IfcCartesianPoint", [round(each, 9) / self.unit for each in point])

    def axes(self, at: Point = (0, 0, 0), *ways: Point) -> Any:
        """Returns a placement at a point, with its z and x directions if they are given."""
        return self.new("IfcAxis2Placement3D", self.point(at), *(self.new("IfcDirection", way) for way in ways))

    def polyline(self, line: Sequence[Sequence[float]]) -> Any:
        """Returns a polyline. A closed one ends with the entity that it starts with."""
        if line[0] != line[-1]:
            return self.new("IfcPolyline", [self.point(point) for point in line])
        points = [self.point(point) for point in line[:-1]]
        return self.new("IfcPolyline", [*points, points[0]])

    def extrusion(self, outline: Line, start: float, end: float, voids: Sequence[Line] = ()) -> Any:
        """Returns an outline swept along y, from `start` to `end`."""
        outer = self.polyline(outline)
        if voids:
            profile = self.new("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, list(map(self.polyline, voids)))
        else:
            profile = self.new("IfcArbitraryClosedProfileDef", "AREA", None, outer)
        plane = self.axes((0, end, 0), (0.0, -1.0, 0.0), (1.0, 0.0, 0.0))
        way = self.new("IfcDirection", (0.0, 0.0, 1.0))
        return self.new("IfcExtrudedAreaSolid", profile, plane, way, (end - start) / self.unit)

    def loft(self, sections: Sequence[Sequence[Point]]) -> Any:
        """Returns a solid through closed convex sections, or a surface through open ones."""
        is_solid = sections[0][0] == sections[0][-1]
        points = [point for section in sections for point in section]
        triangles = _sides(len(sections), len(sections[0]))
        if is_solid:
            triangles += _ends(len(sections), len(sections[0]))
        if self.file.schema == "IFC2X3":
            return self._shell(points, triangles, is_solid)
        return self._face_set(points, triangles)

    def _face_set(self, points: Sequence[Point], triangles: Sequence[Triangle]) -> Any:
        listed = self.new("IfcCartesianPointList3D", [[round(x, 6) / self.unit for x in point] for point in points])
        return self.new("IfcTriangulatedFaceSet", listed, CoordIndex=[[n + 1 for n in each] for each in triangles])

    def _shell(self, points: Sequence[Point], triangles: Sequence[Triangle], is_solid: bool) -> Any:
        """Returns the triangles as faces, since IFC2X3 has no face sets."""
        corners = {point: self.point(point) for point in points}
        faces = []
        for triangle in triangles:
            loop = self.new("IfcPolyLoop", [corners[points[n]] for n in triangle])
            faces.append(self.new("IfcFace", [self.new("IfcFaceOuterBound", loop, True)]))
        if is_solid:
            return self.new("IfcFacetedBrep", self.new("IfcClosedShell", faces))
        return self.new("IfcShellBasedSurfaceModel", [self.new("IfcOpenShell", faces)])

    def surface(self, line: Line, start: float, end: float) -> Any:
        """Returns an open line swept along y, from `start` to `end`."""
        return self.loft([[(x, y, z) for x, z in line] for y in (start, end)])

    def add(self, kind: str, name: str, items: Sequence[Any], material: str = "", **named: Any) -> Any:
        """Adds an element of that class and shape to the site, and returns it."""
        role = "Axis" if items[0].is_a("IfcPolyline") else "Body"
        representation = _REPRESENTATIONS.get(items[0].is_a(), "SurfaceModel")
        shape = self.new("IfcShapeRepresentation", self.context, role, representation, items)
        place = self.new("IfcLocalPlacement", self.site.ObjectPlacement, self.axes())
        whole = self.new("IfcProductDefinitionShape", None, None, [shape])
        element = self.rooted(kind, name, ObjectPlacement=place, Representation=whole, **named)
        if kind == "IfcAlignment":
            self.rooted("IfcRelAggregates", None, RelatingObject=self.project, RelatedObjects=[element])
        elif kind != "IfcOpeningElement":
            self.rooted(
                "IfcRelContainedInSpatialStructure", None, RelatedElements=[element], RelatingStructure=self.site
            )
        if material:
            stuff = self.new("IfcMaterial", material)
            self.rooted("IfcRelAssociatesMaterial", None, RelatedObjects=[element], RelatingMaterial=stuff)
        return element

    def describe(self, owner: Any, name: str, **values: tuple[str, object]) -> None:
        """Gives an element a property set. Each value is its IFC type and its content."""
        singles = [self.new("IfcPropertySingleValue", key, None, self.new(*value)) for key, value in values.items()]
        own = self.rooted("IfcPropertySet", name, HasProperties=singles)
        self.rooted("IfcRelDefinesByProperties", None, RelatedObjects=[owner], RelatingPropertyDefinition=own)

    def save(self, path: Path) -> Path:
        """Writes the model, and returns the path."""
        path.write_text(self.file.to_string(), encoding="ascii", newline="\n")
        return path


def _sides(sections: int, count: int) -> list[Triangle]:
    """Returns the triangles between successive sections of `count` points each."""
    triangles = []
    for near, far in pairwise(range(0, sections * count, count)):
        for n in range(count - 1):
            triangles += [(near + n, far + n + 1, near + n + 1), (near + n, far + n, far + n + 1)]
    return triangles


def _ends(sections: int, count: int) -> list[Triangle]:
    """Returns the fans of triangles that close the first section and the last."""
    last = (sections - 1) * count
    triangles = []
    for n in range(1, count - 2):
        triangles += [(0, n, n + 1), (last, last + n + 1, last + n)]
    return triangles


def extruded(model: Model, layers: dict[str, list[Line]], length: float = 30.0) -> Model:
    """Adds a drawn section to a model, and returns the model."""
    for layer, lines in layers.items():
        role, _, name = layer.partition("-")
        if role == "BODY":
            _add_body(model, name, lines, length)
        elif role in ("PILE", "TIE", "ANCHOR"):
            for line in lines:
                _add_steel(model, layer, line, length)
        else:
            _add_surroundings(model, layer, lines, length)
    return model


def _add_body(model: Model, name: str, lines: list[Line], length: float) -> None:
    region = shapely.build_area(shapely.MultiLineString(lines))
    voids = [list(ring.coords) for ring in region.interiors]
    solid = model.extrusion(list(region.exterior.coords), 0, length, voids)
    model.add("IfcWall", name or "Wall", [solid], name or "Concrete")


def _add_steel(model: Model, layer: str, line: Line, length: float) -> None:
    """Adds a line as a plate 40 mm thick, or a tie as a single rod."""
    outline = list(shapely.LineString(line).buffer(0.02, cap_style="flat").exterior.coords)
    span = (0.4 * length, 0.4 * length + 0.04) if layer.startswith("TIE") else (0, length)
    solid = model.extrusion(outline, *span)
    if layer == "PILE":
        model.add("IfcPile", "Sheet pile", [solid])
    else:
        model.add("IfcMember", layer, [solid])


def _add_surroundings(model: Model, layer: str, lines: list[Line], length: float) -> None:
    """Adds ground, soil or anything else. What has no class of its own is a proxy named after its layer."""
    role, _, name = layer.partition("-")
    items = []
    for line in lines:
        make = model.extrusion if line[0] == line[-1] else model.surface
        items.append(make(line, -5, length + 5))
    if role == "GROUND" and model.file.schema != "IFC2X3":
        model.add("IfcGeographicElement", "Terrain", items, PredefinedType="TERRAIN")
    elif role == "SOIL" and model.file.schema == "IFC4X3":
        model.add("IfcGeotechnicalStratum", name, items, PredefinedType="SOLID")
    else:
        model.add("IfcBuildingElementProxy", layer, items)


def of_sample(name: str, model: Model | None = None) -> Model:
    """Returns a sample as a model, without the water and the loads, which its conditions place."""
    layers = {layer: lines for layer, lines in SAMPLES[name]().items() if not layer.startswith(("WATER", "LOAD"))}
    return extruded(model or Model(), layers)


def curved_wall(model: Model | None = None, length: float = 60.0) -> Model:
    """Returns a wall on an 80 m curve, which rises from 2 m to 5 m and falls again, on a base too narrow for that."""
    model = model or Model()
    radius = 80.0

    def along(line: Line, distance: float) -> list[Point]:
        turn = distance / radius
        return [((radius + x) * math.cos(turn) - radius, (radius + x) * math.sin(turn), z) for x, z in line]

    def height(distance: float) -> float:
        return 5.0 - 3.0 * abs(2 * distance / length - 1)

    def wall(distance: float) -> list[Point]:
        return along(closed((4, 0), (6.4, 0), (5.0, height(distance)), (4.6, height(distance))), distance)

    steps = [length * step / 60 for step in range(61)]
    for number in range(3):
        solid = model.loft([wall(each) for each in steps[20 * number : 20 * number + 21]])
        model.add("IfcWall", f"Block {number + 1}", [solid], "Concrete")
    fill = model.loft([along(closed((6.4, 0), (18, 0), (18, height(s)), (5.0, height(s))), s) for s in steps])
    model.add("IfcEarthworksFill", "Backfill", [fill], PredefinedType="BACKFILL")
    terrain = model.loft([along([(-4, 0), (18, 0)], each) for each in steps])
    model.add("IfcGeographicElement", "Terrain", [terrain], PredefinedType="TERRAIN")
    model.add("IfcAlignment", "Road", [model.polyline([along([(0, 0)], each)[0][:2] for each in steps])])
    return model


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("ifc")
    for sample in ("gravity-wall", "monolithic-weir", "caisson-quay"):
        of_sample(sample).save(folder / f"{sample}.ifc")
    curved_wall().save(folder / "curved-wall.ifc")
