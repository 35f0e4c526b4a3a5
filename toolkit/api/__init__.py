"""The Python interface: it joins importers, engines and exporters."""

from toolkit.api.checking import check
from toolkit.api.result import Result
from toolkit.model.checks import Verdict
from toolkit.model.errors import InputError
from toolkit.structures.dams.sizing import BasicDam

__all__ = ["BasicDam", "InputError", "Result", "Verdict", "check"]
