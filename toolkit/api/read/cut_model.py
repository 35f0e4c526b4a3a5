"""An IFC model whose sections have been cut. Importing this does not load the IFC library."""

from typing import TYPE_CHECKING

from importers.conditions.sources import Gathered
from toolkit.model.drawing.entities import Text
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Skipped
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import say

if TYPE_CHECKING:
    from importers.ifc.document import IfcFile
    from importers.ifc.sections import CutSection

_LEFT_OUT = ("warning.ifc_no_role", "warning.ifc_pattern_unused")


@frozen
class Model:
    """A model is an open IFC file, with the sections that were cut from it."""

    file: "IfcFile"
    metres_per_unit: float
    conditions: Gathered  # with the keys that only a model has
    sections: "list[CutSection]"
    annotations: list[Text]
    skipped: tuple[Skipped, ...] = ()  # the stations at which no section could be cut

    def explained(self, error: InputError) -> InputError:
        """Returns a refusal with the elements that were left out, its likeliest cause. The engines speak of layers."""
        if error.message.key == "error.in_file":  # a fault of the conditions
            return error
        doubts = (each for section in self.sections for each in section.warnings if each.key in _LEFT_OUT)
        message = error.message
        for doubt in list(dict.fromkeys(doubts))[:2]:
            message = refuse("followed", cause=message, more=doubt).message
        return refuse("followed", cause=message, more=say("note.ifc_layers"))
