"""A sheet pile in one load case, and the conventions that it has beside those of every quay."""

from dataclasses import KW_ONLY, replace
from typing import Self

from toolkit.model.frozen import frozen
from toolkit.standards.figures import standard
from toolkit.structures.anchorages.anchoring import AnchorRules, anchor_rules
from toolkit.structures.quays.conventions import Conventions, conventions_of
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.conditions import SheetPileConditions


@frozen
class PileConventions(Conventions):
    """These conventions add the method of embedment, and the rules for the anchor plate and the wale."""

    _: KW_ONLY
    method: str
    uniform_plate: bool
    wedge_from_toe: bool
    upper_span_only: bool  # the moment below the seabed is passed over
    wale_divisor: float

    def plain(self) -> Self:
        """Returns the plain conventions, with the members designed as they are today."""
        divisor = min(self.wale_divisor, standard("port").figure("quay", "wale_divisor").value)
        return replace(super().plain(), uniform_plate=False, upper_span_only=False, wale_divisor=divisor)

    @property
    def anchor_rules(self) -> AnchorRules:
        """The rules of the plate and the wale. Methods A and B take no pressure behind a uniform plate."""
        return AnchorRules(self.uniform_plate, self.wale_divisor, with_active=self.method not in ("A", "B"))

    def todays(self) -> Self:
        """Returns today's conventions, with free earth support for an anchored pile."""
        return replace(super().todays(), method="chang" if self.method == "chang" else "free-earth")


@frozen
class PileSituation(QuaySituation):
    """A situation is a sheet pile in one load case, by one set of conventions."""

    conventions: PileConventions


def pile_conventions(conditions: SheetPileConditions, is_held: bool) -> PileConventions:
    """Returns the conventions that are asked for. A pile that no tie or platform holds takes Chang's method."""
    quay = conventions_of(conditions)
    anchor = conditions.anchor
    rules = anchor_rules(conditions, quay.figures)
    return PileConventions(
        **vars(quay),
        method=conditions.sheet_pile.method if is_held else "chang",
        uniform_plate=rules.uniform_plate,
        wedge_from_toe=anchor.wedge_from == "toe" if anchor.wedge_from else quay.is_textbook,
        upper_span_only=quay.is_textbook,
        wale_divisor=rules.wale_divisor,
    )
