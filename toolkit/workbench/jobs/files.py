"""Opens a drawing's conditions."""

from importers.conditions.sources import beside, leniently
from importers.conditions.text import read_text
from toolkit.workbench.desk import Desk
from toolkit.workbench.folder import stamp_of
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.questions import Draft


@job
def opened(desk: Desk, asked: Draft) -> Json:
    """Returns the conditions that are saved for a drawing."""
    path = desk.folder.path_of(asked.file)
    text = read_text(beside(path)) if beside(path).is_file() else ""
    return {"text": text, "data": leniently(text), "stamp": stamp_of(path)}
