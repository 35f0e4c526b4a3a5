"""First steps: conditions for a drawing, and a drawing to start from."""

from collections.abc import Sequence
from pathlib import Path

from shapely import Polygon

from exporters.files import write_atomically
from importers.conditions import sources
from importers.conditions.text import Data, read_file
from importers.files import read_bytes
from importers.formats import is_model
from importers.wall_shapes import wall_kind
from toolkit.api.commands.inspect import View, inspect
from toolkit.api.language import Speaker
from toolkit.model.conditions.keys import keys_of
from toolkit.model.drawing.inventory import Face, Inventory
from toolkit.model.geometry import joined, polygons
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Language
from toolkit.structures import PACKAGES, engine_for

STARTERS = {
    "gravity-wall": "gravity-wall",
    "cantilever-wall": "cantilever-wall",
    "block-wall": "block-wall",
    "weir": "monolithic-weir",
    "gravity-dam": "gravity-dam",
    "gravity-quay": "caisson-quay",
    "sheet-pile": "sheet-pile-quay",
    "sluice": "sluice-on-clay",
    "slope": "embankment",
}
# A sample may follow a published calculation, and a starter should not.
_CONVENTIONS = {"block-wall": ("earth_pressure", "wall", "thrust_line"), "weir": ("weir", "uplift")}
_TO_PASS = {"weir": {"base": {"friction": 0.7}}}  # without them


def start(what: str | None, structure: str | None, output: Path | None, force: bool, speaker: Speaker) -> list[Path]:
    """`what` is a drawing, a structure, or the name for a starter drawing."""
    with speaker.refusing():
        if what in PACKAGES and not structure:
            what, structure = None, what
        if structure not in (None, *PACKAGES) or not (structure or (what and Path(what).suffix)):
            raise refuse("init_what", value=structure or what or "-", known=", ".join(PACKAGES))
        path = Path(what or f"{structure}.dxf")
        if what and (path.exists() or not structure):
            inventory = inspect(path, None, View(), speaker)
            structure, data = _for_drawing(inventory, structure)
            text = _commented(
                structure, data, speaker.language, is_model(read_bytes(path)), _to_choose_among(inventory)
            )
            files = {(output or path.parent) / sources.beside(path).name: text}
        else:
            files = _starter(str(structure), (output or path.parent) / path.name.removesuffix(".dxf"), speaker.language)
        if taken := [path for path in files if path.exists() and not force]:
            raise refuse("file_exists", path=taken[0])
        for path, content in files.items():
            write_atomically(path, content)
        return list(files)


def _commented(
    structure: str, data: Data, language: Language, for_model: bool = False, faces: Sequence[Face] = ()
) -> bytes:
    from exporters.conditions_template import template

    useless = ("scale", "pick", "encoding", "select", "tilt") if for_model else ("cut", "stations")
    keys = [key for key in keys_of(engine_for(structure).conditions) if key.path[0] not in useless]
    return template(keys, data, language, faces).encode()


def _starter(structure: str, stem: Path, language: Language) -> dict[Path, bytes]:
    """An installed package has its own copy of the samples."""
    folder = next(
        each
        for each in (Path(__file__).parents[1] / "starters", Path(__file__).parents[3] / "samples")
        if each.is_dir()
    )
    given = sources.merged(read_file(folder / f"{STARTERS[structure]}.toml"), _TO_PASS.get(structure, {}))
    data = {key: value for key, value in given.items() if key not in _CONVENTIONS.get(structure, ())}
    return {
        stem.with_name(f"{stem.name}.dxf"): read_bytes(folder / f"{STARTERS[structure]}.dxf"),
        stem.with_name(f"{stem.name}.toml"): _commented(structure, data, language),
    }


def _for_drawing(inventory: Inventory, structure: str | None) -> tuple[str, Data]:
    """Returns the structure, and a table for each thing that is drawn. The figures are the engineer's to fill in."""
    named = _names_by_role(inventory)
    structure = structure or _guessed(named, inventory.faces) or _by_shape(inventory)
    usual_materials = [] if structure in ("slope", "sheet-pile") else [""]
    wet_cases = [{"name": name, "water": name} for name in named.get("water", []) if name]
    data: Data = {
        "structure": structure,
        "materials": {name or "concrete": {} for name in named.get("body", usual_materials)},
        "soils": {name: {} for name in _soil_names(inventory, named.get("soil", []), structure)},
        "loads": {name or "surcharge": {} for name in named.get("load", [])},
        "cases": [{"name": "normal"}, *wet_cases],
    }
    if structure.endswith("wall") and named.keys().isdisjoint({"ground", "soil"}):
        data["ground"] = {"datum": "base"}
    for key in keys_of(engine_for(structure).conditions):
        if len(key.path) == 1 and key.required and key.is_table:
            data[key.path[0]] = {}
    return structure, data


def _names_by_role(inventory: Inventory) -> dict[str, list[str]]:
    named: dict[str, list[str]] = {}
    for layer in inventory.layers:
        if layer.role and (layer.lines or layer.facts):
            role, _, name = layer.role.partition("-")
            named.setdefault(role, []).append(name)
    return named


def _soil_names(inventory: Inventory, drawn: Sequence[str], structure: str) -> list[str]:
    """Returns the soils that are drawn or modelled, after a fill for the unclaimed ground where one is needed."""
    in_model = [dict(layer.facts) for layer in inventory.layers if layer.facts and layer.role == "soil"]
    soils = list(filter(None, [*drawn, *(each["material"] or each["element"] for each in in_model)]))
    if "fill" in soils or structure == "gravity-dam" or (in_model and soils):
        return soils
    return ["fill", *soils]


def _bodies(inventory: Inventory) -> list[Polygon]:
    return [region for layer in inventory.layers if (layer.role or "").startswith("body") for region in layer.regions]


def _to_choose_among(inventory: Inventory) -> Sequence[Face]:
    """Returns the faces to offer, which are none where the layers give one structure."""
    has_subject = any((layer.role or "").startswith(("pile", "box")) for layer in inventory.layers)
    is_one_body = len(polygons(joined(_bodies(inventory)))) == 1
    return () if has_subject or is_one_body or inventory.frames else inventory.faces


def _by_shape(inventory: Inventory) -> str:
    """Returns the kind of wall that the body, or else the likeliest face, is shaped like."""
    outlines = sorted(polygons(joined(_bodies(inventory))), key=lambda each: -each.area)
    kinds = [*map(wall_kind, outlines), *(face.structure for face in _to_choose_among(inventory))]
    return next(filter(None, kinds), "gravity-wall")


def _guessed(roles_drawn: dict[str, list[str]], faces: Sequence[Face]) -> str | None:
    """Returns the structure that the layers' roles show, or None where they could be any wall's."""
    signs = {"box": "sluice", "tie": "sheet-pile", "gate": "gravity-dam", "protection": "weir"}
    if found := [structure for role, structure in signs.items() if role in roles_drawn]:
        return found[0]
    if "pile" in roles_drawn:
        return "weir" if "body" in roles_drawn else "sheet-pile"
    has_wall = "body" in roles_drawn or any(face.structure for face in faces)
    return "slope" if "ground" in roles_drawn and not has_wall else None
