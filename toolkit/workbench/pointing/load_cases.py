"""Sees that a load which is pointed at acts in some case, where every case lists its loads."""

from toolkit.api.read.as_drawn import table_in
from toolkit.model.drawing.entities import fold
from toolkit.model.wording.messages import say
from toolkit.model.wording.names import printed
from toolkit.workbench.pointing.editing import Editing


def follow_loads(editing: Editing, before: list[str]) -> None:
    """Puts each new load into the first case, and takes each that has gone out of all. `before` are the old names."""
    after = table_in(editing.data, "loads")
    for name in before:
        if name not in after:
            _take_out(editing, name)
    for name in after:
        if name not in before:
            _put_in(editing, name)


def _take_out(editing: Editing, name: str) -> None:
    for place, case in enumerate(editing.cases):
        listed = case.get("loads")
        if isinstance(listed, list) and _without(listed, name) != listed:
            editing.put_in_case(place, "loads", _without(listed, name))


def _put_in(editing: Editing, name: str) -> None:
    lists = [case.get("loads") for case in editing.cases]
    # A case with no list has every load.
    is_in_none = all(isinstance(listed, list) and _without(listed, name) == listed for listed in lists)
    if lists and is_in_none:
        first = editing.cases[0]
        editing.put_in_case(0, "loads", [*first["loads"], name])
        case = printed(str(first.get("name")), editing.language, "case")
        editing.notes.append(say("page.point_load_in_case", title=name, case=case))


def _without(names: list[object], name: str) -> list[object]:
    return [each for each in names if fold(str(each)) != fold(name)]
