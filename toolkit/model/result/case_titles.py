"""The titles of load cases, which follow from their names."""

from toolkit.model.wording.messages import Message, in_turn, say

CUSTOMARY = (
    "normal",
    "seismic",
    "full",
    "empty",
    "seismic-level1",
    "seismic-level2",
    "seismic-moderate",
    "seismic-large",
    "collision",
    "wind",
    "wind-back",
    "impact",
    "deposit",
    "landside",
    "riverside",
)


def case_title(name: str) -> Message:
    """Returns the title of a case. Customary names are translated, and any other is the user's own.

    A generated name is a customary one, followed by `+surcharge`, `+water` or `+water-NAME`.
    """
    first, *added = name.split("+")
    parts = list(filter(None, map(_added_title, added)))
    if first not in CUSTOMARY or len(parts) < len(added):
        return say("label.case_name", case=name)
    return in_turn([say(f"label.case_{first.replace('-', '_')}"), *parts], "label.case_plus")


def _added_title(part: str) -> Message | None:
    if part in ("surcharge", "water"):
        return say(f"label.case_{part}")
    if part.startswith("water-"):
        return say("label.case_with_water", water=part.removeprefix("water-"))
    return None
