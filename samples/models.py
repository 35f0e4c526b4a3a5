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


class Model:
    """Sections stand in the x-z plane and run along y, before the site is turned and moved."""

    def __init__(
        self, schema: str = "IFC4X3_ADD2", unit: float = 1.0, turn: float = 0.0, at: Point = (0, 0, 0)
    ) -> None:
        self.file, self.unit, self.count = ifcopenshell.file(schema=schema), unit, 0
        self.new, self.owner = self.file.create_entity, None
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
        self.count += 1
        identity = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, str(self.count)).hex)
        return self.new(kind, identity, self.owner, name, **named)

    def point(self, point: Sequence[float]) -> Any:
        return self.new("IfcCartesianPoint", [round(each, 9) / self.unit for each in point])

    def axes(self, at: Point = (0, 0, 0), *ways: Point) -> Any:
        return self.new("IfcAxis2Placement3D", self.point(at), *(self.new("IfcDirection", way) for way in ways))

    def polyline(self, line: Sequence[Sequence[float]]) -> Any:
        points = [self.point(point) for point in line[: -1 if line[0] == line[-1] else None]]
        return self.new("IfcPolyline", points + points[:1] * (line[0] == line[-1]))

    def extrusion(self, outline: Line, start: float, end: float, voids: Sequence[Line] = ()) -> Any:
        kind = "IfcArbitraryProfileDefWithVoids" if voids else "IfcArbitraryClosedProfileDef"
        profile = self.new(kind, "AREA", None, self.polyline(outline), *[list(map(self.polyline, voids))] * bool(voids))
        plane, way = (
            self.axes((0, end, 0), (0.0, -1.0, 0.0), (1.0, 0.0, 0.0)),
            self.new("IfcDirection", (0.0, 0.0, 1.0)),
        )
        return self.new("IfcExtrudedAreaSolid", profile, plane, way, (end - start) / self.unit)

    def loft(self, sections: Sequence[Sequence[Point]]) -> Any:
        """A solid through closed convex sections, or a surface through open ones."""
        is_solid, count = sections[0][0] == sections[0][-1], len(sections[0])
        points = [point for section in sections for point in section]
        quads = [
            (i + n, i + n + 1, j + n + 1, j + n)
            for i, j in pairwise(range(0, len(points), count))
            for n in range(count - 1)
        ]
        faces = [face for a, b, c, d in quads for face in ((a, c, b), (a, d, c))]
        last = len(points) - count
        faces += [
            face for n in range(1, count - 2) for face in ((0, n, n + 1), (last, last + n + 1, last + n))
        ] * is_solid
        if self.file.schema != "IFC2X3":
            listed = self.new("IfcCartesianPointList3D", [[round(x, 6) / self.unit for x in point] for point in points])
            return self.new("IfcTriangulatedFaceSet", listed, CoordIndex=[[n + 1 for n in face] for face in faces])
        corners = {point: self.point(point) for point in points}
        loops = (self.new("IfcPolyLoop", [corners[points[n]] for n in face]) for face in faces)
        shell = [self.new("IfcFace", [self.new("IfcFaceOuterBound", loop, True)]) for loop in loops]
        if is_solid:
            return self.new("IfcFacetedBrep", self.new("IfcClosedShell", shell))
        return self.new("IfcShellBasedSurfaceModel", [self.new("IfcOpenShell", shell)])

    def surface(self, line: Line, start: float, end: float) -> Any:
        return self.loft([[(x, y, z) for x, z in line] for y in (start, end)])

    def add(self, kind: str, name: str, items: Sequence[Any], material: str = "", **named: Any) -> Any:
        kinds = {
            "IfcExtrudedAreaSolid": "SweptSolid",
            "IfcTriangulatedFaceSet": "Tessellation",
            "IfcFacetedBrep": "Brep",
        }
        kinds |= {"IfcMappedItem": "MappedRepresentation", "IfcPolyline": "Curve2D"}
        role = "Axis" if items[0].is_a("IfcPolyline") else "Body"
        shape = self.new(
            "IfcShapeRepresentation", self.context, role, kinds.get(items[0].is_a(), "SurfaceModel"), items
        )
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
        singles = [self.new("IfcPropertySingleValue", key, None, self.new(*value)) for key, value in values.items()]
        own = self.rooted("IfcPropertySet", name, HasProperties=singles)
        self.rooted("IfcRelDefinesByProperties", None, RelatedObjects=[owner], RelatingPropertyDefinition=own)

    def save(self, path: Path) -> Path:
        path.write_text(self.file.to_string(), encoding="ascii", newline="\n")
        return path


def extruded(model: Model, layers: dict[str, list[Line]], length: float = 30.0) -> Model:
    """A drawn section as a model. What has no class of its own is a proxy named after its layer."""
    is_new = model.file.schema == "IFC4X3"
    for layer, lines in layers.items():
        role, _, name = layer.partition("-")
        if role == "BODY":
            region = shapely.build_area(shapely.MultiLineString(lines))
            solid = model.extrusion(list(region.exterior.coords), 0, length, [list(e.coords) for e in region.interiors])
            model.add("IfcWall", name or "Wall", [solid], name or "Concrete")
        elif role in ("PILE", "TIE", "ANCHOR"):
            for line in lines:
                outline = list(shapely.LineString(line).buffer(0.02, cap_style="flat").exterior.coords)
                span = (0.4 * length, 0.4 * length + 0.04) if role == "TIE" else (0, length)
                solid = model.extrusion(outline, *span)
                model.add(*("IfcPile", "Sheet pile") if layer == "PILE" else ("IfcMember", layer), [solid])
        else:
            items = [(model.extrusion if e[0] == e[-1] else model.surface)(e, -5, length + 5) for e in lines]
            if role == "GROUND" and model.file.schema != "IFC2X3":
                model.add("IfcGeographicElement", "Terrain", items, PredefinedType="TERRAIN")
            elif role == "SOIL" and is_new:
                model.add("IfcGeotechnicalStratum", name, items, PredefinedType="SOLID")
            else:
                model.add("IfcBuildingElementProxy", layer, items)
    return model


def of_sample(name: str, model: Model | None = None) -> Model:
    """Without the water and the loads, which its conditions place."""
    layers = {layer: lines for layer, lines in SAMPLES[name]().items() if not layer.startswith(("WATER", "LOAD"))}
    return extruded(model or Model(), layers)


def curved_wall(model: Model | None = None, length: float = 60.0) -> Model:
    """On a curve of 80 m radius, rising from 2 m to 5 m and falling again, on a base too narrow for that height."""
    model, radius = model or Model(), 80.0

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
