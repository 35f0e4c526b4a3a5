"""What each drawn thing is to a fixed weir."""

from functools import cached_property

from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Role, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, Profile, common, vertices, window, without
from toolkit.model.result.understanding import Became, NamedMember, NamedStratum
from toolkit.model.wording.messages import in_turn, say
from toolkit.site.ledger import Record, Use, plain_use
from toolkit.site.members import Member
from toolkit.site.site_ledger import named
from toolkit.structures.gravity.river_ledger import RiverLedger
from toolkit.structures.weirs.weir import Weir


@frozen
class WeirLedger(RiverLedger):
    """The ledger of a fixed weir."""

    site: Weir

    @cached_property
    def members(self) -> tuple[NamedMember, ...]:
        """The body, the apron and the rest. An apron that is one with the body begins at the foot of the face."""
        weir = self.site
        if weir.is_separate:
            body = common(weir.structural, weir.body.solid)
        else:
            body = common(weir.structural, window(left=weir.apron_start))
        members = [named(Member("body", self.without_projections(body), 1))]
        apron = without(weir.concrete, weir.body.solid if weir.is_separate else window(left=weir.apron_start))
        if apron.area > TOUCH * apron.length:
            members.append(NamedMember("apron", "apron", say("label.member_apron"), self.without_projections(apron)))
        return (*members, *map(named, self.projections), *self.ribs)

    @property
    def projections(self) -> list[Member]:
        """The members that stand out from the body. An apron that is one with it is its toe, and is named as apron."""
        weir = self.site
        has_own_apron = weir.body.base.toe[0] < weir.apron_start - TOUCH and not weir.is_separate
        return [member for member in super().projections if member.kind != "toe" or not has_own_apron]

    @property
    def joints(self) -> tuple[tuple[XY, XY], ...]:
        """The drawn joints, which part the weir from its apron."""
        return tuple((vertices(line)[0], vertices(line)[-1]) for line in self.section.lines(Role.JOINT))

    @property
    def loaded_ground(self) -> Profile:
        return self.site.loaded_ground

    @property
    def strata(self) -> tuple[NamedStratum, ...]:
        """The strata under the upstream bed, and the silt on it."""
        weir = self.site
        strata = [NamedStratum(each.soil.name, each.region) for each in weir.bed_strata]
        if weir.has_silt:
            strata.append(NamedStratum(say("ledger.silt_name"), window(bottom=weir.upstream_bed, top=weir.crest)))
        return tuple(strata)

    def of_body(self, shape: Shape, piece: BaseGeometry, record: Record) -> list[Use]:
        """Returns what an outline became. An apron is a member whatever its strength, as its size is checked."""
        uses = super().of_body(shape, piece, record)
        if [each.name for each in self.members_in(piece)] != ["apron"] or uses[0].reason:
            return uses
        member = say("ledger.member", members=say("label.member_apron"), material=shape.name)
        how = say("ledger.apron_separate" if self.site.is_separate else "ledger.apron_monolithic")
        return [Use(Became.MEMBER, in_turn([member, how]))]

    def of_other(self, shape: Shape, piece: BaseGeometry, record: Record) -> Use:
        """Returns what a thing of any other role became. A pile is a cutoff, unless it is named as a bearing pile."""
        if shape.role is Role.PILE and shape not in self.site.bearing_piles:
            return plain_use(Became.CUTOFF)
        if shape.role is Role.JOINT:
            return Use(Became.JOINT, say("ledger.parting_joint"))
        return super().of_other(shape, piece, record)
