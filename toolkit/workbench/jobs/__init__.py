"""A job answers one question of the page. Each module here has those of one subject, and is found by being there.

A job is a function that is marked with `job`. It takes the desk and a `Question`, and returns what becomes JSON. It may
raise an `InputError`, which the page shows.
"""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from toolkit.model.wording.errors import refuse
from toolkit.workbench.orders import Json, Order

if TYPE_CHECKING:
    from toolkit.workbench.desk import Desk

Job = TypeVar("Job", bound=Callable[[Any, Any], Json])

_MODULES = frozenset(file.stem for file in Path(__file__).parent.glob("[a-z]*.py"))
_JOBS: dict[tuple[str, str], Callable[[Any, Any], Json]] = {}


def job(function: Job) -> Job:
    """Lets the page call a function, as `MODULE/FUNCTION`. Its second argument is called `asked`."""
    _JOBS[function.__module__.rpartition(".")[2], function.__name__] = function
    return function


def answer_to(order: Order, desk: "Desk") -> Json:
    """Does the job that an order names, and returns its answer."""
    from pydantic import ValidationError

    if order.module in _MODULES:
        import_module(f"{__name__}.{order.module}")
    function = _JOBS.get((order.module, order.job))
    if function is None:
        raise refuse("unknown_question")
    try:
        asked = function.__annotations__["asked"].model_validate(order.question)
    except ValidationError:
        raise refuse("unknown_question") from None
    return function(desk, asked)
