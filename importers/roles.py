"""What a layer's name says about the things drawn on it."""

import re
from collections.abc import Iterable, Mapping

from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say

_JAPANESE = {
    "躯体": Role.BODY,
    "軀体": Role.BODY,
    "地盤": Role.GROUND,
    "土層": Role.SOIL,
    "水位": Role.WATER,
    "載荷": Role.LOAD,
    "矢板": Role.PILE,
    "タイ材": Role.TIE,
    "タイロッド": Role.TIE,
    "鋼矢板": Role.PILE,
    **dict.fromkeys(("控え", "控え工", "控え版"), Role.ANCHOR),
    "継手": Role.JOINT,
    "すべり": Role.SLIP,
    "ゲート": Role.GATE,
    "護床工": Role.PROTECTION,
    "函体断面": Role.BOX,
    "ブロック": Role.BLOCK,
    "プレロード": Role.PRELOAD,
    "断面枠": Role.FRAME,
    "設計条件": Role.CASE,
}
_WORDS = {role.value: role for role in Role} | _JAPANESE
SELECTED = "[select] "  # before a key of that table, it names the lines that the key selects

_REFERENCE_PREFIX = re.compile(r".*(\$\d+\$|\|)")  # of an external reference, bound or attached
_JW_CAD_PREFIX = re.compile(r"_[0-9a-f]-[0-9a-f]_")
_JW_CAD_GUIDES = "add_line"  # where its DXF has the construction lines, which never print
_HYPHEN = re.compile("[-‐‑–—―−]")

_MLIT = {"body": ["?-STR", "?-STR-STR?", "?-STR-STR??"], "ground": ["?-BGD"]}  # CAD製図基準

_NO_ROLES = ("preset", "ignore")  # the other keys of [layers]

Patterns = Mapping[str, list[str] | str]


@frozen
class Meaning:
    role: Role
    name: str  # folded; empty for a plain layer

    @property
    def key(self) -> str:
        """The meaning as a key of `[layers]` or `[select]`, such as `soil-sand`."""
        return f"{self.role.value}-{self.name}" if self.name else self.role.value


def bare_name(layer: str) -> str:
    """Returns a layer's name folded, and without what a CAD program has put before it."""
    name = fold(layer)
    for pattern in (_REFERENCE_PREFIX, _JW_CAD_PREFIX):
        if prefix := pattern.match(name):
            name = name[prefix.end() :]
    return name


def by_name(layer: str) -> Meaning | None:
    word, *name = _HYPHEN.split(bare_name(layer), maxsplit=1)
    return Meaning(_WORDS[word.strip()], "".join(name).strip()) if word.strip() in _WORDS else None


def role_of(key: str) -> Role:
    """Returns the role of a key of `[select]`, which has been found to name one."""
    meaning = by_name(key)
    assert meaning
    return meaning.role


def matches(layer: str, pattern: str) -> bool:
    """Only `*` and `?` are wild: brackets are common in layer names."""
    expression = re.escape(fold(pattern)).replace(r"\*", ".*").replace(r"\?", ".")
    return any(re.fullmatch(expression, name) for name in (fold(layer), bare_name(layer)))


def listed_patterns(patterns: Patterns) -> list[tuple[str, str]]:
    own = ((key, value) for key, value in patterns.items() if key not in _NO_ROLES)
    return [(key, each) for key, value in own for each in ([value] if isinstance(value, str) else value)]


def ignored_patterns(patterns: Patterns) -> list[str]:
    """Returns the patterns of the layers that are to have no role and raise no doubt."""
    ignored = patterns.get("ignore", [])
    return [ignored] if isinstance(ignored, str) else ignored


def is_ignored(layer: str, patterns: Patterns) -> bool:
    """Says whether a layer is to be passed over. A wildcard does not take a layer that is listed for a role."""
    if bare_name(layer) == _JW_CAD_GUIDES:
        return True
    matching = [each for each in ignored_patterns(patterns) if matches(layer, each)]
    if not matching:
        return False
    is_named = any(not set(each) & set("*?") for each in matching)
    return is_named or not any(matches(layer, each) for _, each in listed_patterns(patterns))


def meanings(layers: Iterable[str], patterns: Patterns) -> dict[str, Meaning]:
    """The layers that have a role. `[layers]` comes before a layer's own name, and that before the preset."""
    layers = [layer for layer in layers if layer.startswith(SELECTED) or not is_ignored(layer, patterns)]
    preset = patterns.get("preset")
    if preset not in (None, "mlit", "none"):
        cause = refuse("not_a_choice", value=preset, allowed='"mlit", "none"').message
        raise refuse("at_key", key="layers.preset", cause=cause)
    found = _meanings(layers, patterns)
    drawn = {meaning.role for meaning in found.values()}
    if preset == "mlit" or (preset is None and not drawn & {Role.BODY, Role.PILE}):
        usual = _meanings(layers, _MLIT).items()
        return {layer: meaning for layer, meaning in usual if preset or meaning.role not in drawn} | found
    return found


def _meanings(layers: Iterable[str], patterns: Patterns) -> dict[str, Meaning]:
    for key in patterns:
        if by_name(key) is None and key not in _NO_ROLES:
            raise refuse("unknown_role", key=key, known=", ".join([*Role, *_NO_ROLES]))
    found = {}
    for layer in layers:
        if layer.startswith(SELECTED) and (meaning := by_name(layer.removeprefix(SELECTED))):
            found[layer] = meaning
            continue
        keys = list(
            {by_name(key): key for key, pattern in listed_patterns(patterns) if matches(layer, pattern)}.values()
        )
        if len(keys) > 1:
            raise refuse("layer_two_roles", layer=layer, first=keys[0], second=keys[1])
        if meaning := by_name(keys[0] if keys else layer):
            found[layer] = meaning
    return found


def unused_patterns(layers: Iterable[str], patterns: Patterns) -> list[Message]:
    """Warns of each pattern for a role that matches none of the layers."""
    layers = list(layers)
    return [
        say("warning.layer_pattern_unused", key=key, pattern=pattern)
        for key, pattern in listed_patterns(patterns)
        if not any(matches(layer, pattern) for layer in layers)
    ]


def preset_used(layers: Iterable[str], patterns: Patterns) -> list[Message]:
    """Warns where layers were given roles by the ministry's names without being asked to."""
    known = meanings(layers, patterns)
    usual = sorted(known.keys() - _meanings(known, patterns).keys())
    if "preset" in patterns or not usual:
        return []
    return [say("warning.preset_used", layers=", ".join(f"{each} ({known[each].role.upper()})" for each in usual))]
