"""Compares what danmen reads from DWG files with what it reads from the same drawings as DXF.

    python -m tests.benchmarks.dwg_readers FOLDER [TWINS]

Each DWG under FOLDER is compared with the DXF of its name beside it, or at the same place under TWINS. That DXF may
come from CAD or from another reader. Run this before taking a new version of pycadkit or ezdwg.
"""

import sys
from collections import Counter
from pathlib import Path

import shapely

from exporters.dxf.encoding import to_bytes
from importers.dxf.entities import read_drawing
from importers.formats import open_drawing
from toolkit.model.wording.errors import InputError

TOLERANCE = 1e-3  # of a curve's length, since the two may be flattened differently


def opened(path):
    file = open_drawing(path, path.read_bytes())
    drawing = read_drawing(file)
    return file, drawing.refined(drawing.layers)


def unmatched(curves, others):
    """Returns the curves that have no like among the others, on the same layer."""
    lines = [shapely.LineString(curve.points) for curve in others]
    tree, missing = shapely.STRtree(lines), []
    for curve in curves:
        line = shapely.LineString(curve.points)
        slack = TOLERANCE * line.length + 1e-6
        near = (index for index in tree.query(line.envelope.buffer(slack)) if others[index].layer == curve.layer)
        alike = (lines[index] for index in near if abs(lines[index].length - line.length) <= 5 * slack)
        if not any(line.hausdorff_distance(other) <= slack for other in alike):
            missing.append(curve)
    return missing


def facts(drawing):
    """Counts all that a drawing holds besides its curves."""
    texts = [("text", each.layer, each.content, *(round(x, 3) for x in each.at)) for each in drawing.texts]
    figures = [("dimension", each.layer, round(each.length, 3), each.figure) for each in drawing.dimensions]
    hidden = [("hidden", layer) for layer in drawing.hidden_layers & set(drawing.layers)]
    unshown = [("unshown", each.layer, each.reason) for each in drawing.unshown]
    settings = "settings", drawing.metres_per_unit, round(drawing.ucs_angle, 6), round(drawing.view_angle, 6)
    return Counter([*texts, *figures, *hidden, *unshown, settings])


def compare(path, twin):
    (file, ours), (_, theirs) = opened(path), opened(twin)
    lost = Counter(each.entity.split()[0] for each in file.lost)
    print(f"{path}: {len(ours.curves)} curves, {len(ours.texts)} texts, {len(ours.dimensions)} dimensions")
    for name, one, other in (("DWG", ours, theirs), ("DXF", theirs, ours)):
        curves = [[each for each in side.curves if len(each.points) > 1] for side in (one, other)]
        if missing := unmatched(*curves):
            print(f"  curves only in the {name}:", dict(Counter(each.entity.split()[0] for each in missing)))
        for fact in list(facts(one) - facts(other))[:5]:
            print(f"  only in the {name}:", str(fact)[:150])
    if lost:
        print("  lost:", dict(lost))
    audit = open_drawing(path, to_bytes(file.document, file.binary, file.newline)).document.audit()
    for finding in [*audit.errors, *audit.fixes][:5]:
        print("  audit:", finding.message)


def main(folder, twins=None):
    for path in sorted(Path(folder).rglob("*.dwg")):
        twin = (Path(twins or folder) / path.relative_to(folder)).with_suffix(".dxf")
        try:
            if twin.exists():
                compare(path, twin)
        except InputError as error:
            print(f"{path}: {error}")


if __name__ == "__main__":
    main(*sys.argv[1:])
