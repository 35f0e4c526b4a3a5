"""Draws a sheet as an office would: loose lines, all on layer 0, with hatching, a border and a table.

python -m samples.office_sheet
"""

from itertools import pairwise
from pathlib import Path

import ezdxf
import shapely

from samples.shapes import closed

GRAVITY = closed((0, 0), (2.0, 0), (2.0, 3.0), (1.5, 3.0))
TEE = closed((9, 0), (12.2, 0), (12.2, 0.5), (10.2, 0.5), (10.1, 4.5), (9.7, 4.5), (9.7, 0.5), (9, 0.5))
GROUND = [[(-1.5, 0.5), (0.25, 0.5)], [(2.0, 3.0), (2.5, 3.0), (4.0, 4.0), (7.0, 4.0)]]
BEDDING = [
    closed((-0.1, -0.2), (2.1, -0.2), (2.1, 0), (-0.1, 0)),
    closed((8.9, -0.2), (12.3, -0.2), (12.3, 0), (8.9, 0)),
]
BORDER = closed((-3, -2.5), (17, -2.5), (17, 7), (-3, 7))
TABLE = [*([(13, y), (17, y)] for y in (-1.3, -1.9)), *([(x, -2.5), (x, -1.3)] for x in (13, 14.5))]
TEXTS = [
    ("Gravity wall GW-1", 0, 5.4, 0.3),
    ("Inverted T wall TW-2", 8.8, 5.4, 0.3),
    ("Title", 13.2, -1.7, 0.18),
    ("Retaining walls", 14.7, -1.7, 0.18),
    ("Scale", 13.2, -2.3, 0.18),
    ("1:50", 14.7, -2.3, 0.18),
]


def save(path: Path) -> None:
    """Writes the sheet in millimetres."""
    document = ezdxf.new("R2010", units=ezdxf.units.MM)
    space = document.modelspace()
    strokes = shapely.MultiLineString([[(step / 4 - 3.05, 0), (step / 4 - 0.05, 3)] for step in range(21)])
    hatching = [list(part.coords) for part in shapely.get_parts(strokes & shapely.Polygon(GRAVITY))]
    ticks = [[(x, 4.0), (x - 0.15, 3.85)] for x in (5.0, 5.15, 5.3)]
    for chain in (GRAVITY, TEE, *GROUND, *BEDDING, BORDER, *TABLE, *hatching, *ticks):
        for start, end in pairwise((round(1000 * x, 4), round(1000 * y, 4)) for x, y in chain):
            space.add_line(start, end)
    for text, x, y, height in TEXTS:
        space.add_text(text, height=1000 * height, dxfattribs={"insert": (1000 * x, 1000 * y)})
    document.set_modelspace_vport(13_000, (7000, 2250))
    document.saveas(path)


if __name__ == "__main__":
    ezdxf.options.write_fixed_meta_data_for_testing = True  # no dates or random identifiers
    save(Path(__file__).with_name("sheets") / "office-sheet.dxf")
