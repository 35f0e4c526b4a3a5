"""How each kind of mark looks. Kinds differ in dash and weight as well as colour, for black-and-white prints."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Pen:
    layer: str  # after DANMEN-
    index: int  # AutoCAD's colour, legible on black and on white
    weight: float = 0.25  # mm on paper
    dashes: tuple[float, ...] = ()  # ems, drawn and left out in turn


DASHED, CHAIN, DOTTED = (0.8, 0.4), (1.6, 0.3, 0.15, 0.3), (0.25, 0.3)

PENS = {
    "earth": Pen("PRESSURE", 30),
    "water": Pen("PRESSURE", 150),
    "reaction": Pen("PRESSURE", 94),
    "load": Pen("PRESSURE", 202),
    "resultant": Pen("RESULTANT", 1, 0.5),
    "kern": Pen("RESULTANT", 94, 0.7),
    "thrust-line": Pen("RESULTANT", 1, 0.35, CHAIN),
    "construction": Pen("RESULTANT", 8, 0.18, DOTTED),
    "slip": Pen("SLIP", 202, 0.35, DASHED),
    "body": Pen("SECTION", 7, 0.5),
    "ground": Pen("SECTION", 7, 0.35),
    "soil": Pen("SECTION", 8, 0.18),
    "level": Pen("SECTION", 150, 0.18, (2.4, 0.3)),
    "text": Pen("CHECKS", 7),
    "ok": Pen("CHECKS", 94),
    "ng": Pen("CHECKS", 1),
    "not-checked": Pen("CHECKS", 30),
    "caution": Pen("CHECKS", 30),
    "conditions": Pen("CONDITIONS", 7),
    "stamp": Pen("STAMP", 8),
}
THIN = 0.13
