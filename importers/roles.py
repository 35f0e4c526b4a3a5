"""What a layer's name says about the things drawn on it."""

import difflib
import re
from collections.abc import Iterable, Mapping, Sequence

from toolkit.model.drawing import fold
from toolkit.model.errors import refuse
from toolkit.model.frozen import frozen
from toolkit.model.section import Role
from toolkit.model.wording import Message, say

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
_HINTS = {
    Role.WATER: r"水位|地下水|水面|浸潤|\b([ghlr]?wl|gwt|groundwater|phreatic|piezo\w*)\b",
    Role.LOAD: r"載荷|荷重|\bsurcharge\b",
    Role.GROUND: r"地盤|地表|盛土|法面|のり面|\b(gl|backfill|embankment)\b",
    Role.SOIL: "土層|地層",
    Role.BODY: "躯体|水叩|堤体|門柱",
    Role.JOINT: "継手|目地|打継",
    Role.PROTECTION: "護床",
    Role.GATE: "ゲート",
    Role.SLIP: "すべり|滑り|円弧",
    Role.TIE: r"タイロッド|タイワイヤ|\btierod\b",
    Role.ANCHOR: "控え",
    Role.PILE: r"矢板|[遮しゃ]水工|止水壁|\bcutoff\b",
}
_JW_CAD_PREFIX = re.compile(r"_[0-9a-f]-[0-9a-f]_")
_HYPHEN = re.compile("[-‐‑–—―−]")

_MLIT = {"body": ["?-STR", "?-STR-STR?", "?-STR-STR??"], "ground": ["?-BGD"]}  # CAD製図基準

_NO_ROLES = ("preset", "ignore")  # the other keys of [layers]

Patterns = Mapping[str, list[str] | str]


@frozen
class Meaning:
    role: Role
    name: str  # folded; empty for a plain layer


def _bare(layer: str) -> str:
    folded = fold(layer)
    return folded[prefix.end() :] if (prefix := _JW_CAD_PREFIX.match(folded)) else folded


def by_name(layer: str) -> Meaning | None:
    word, *name = _HYPHEN.split(_bare(layer), maxsplit=1)
    return Meaning(_WORDS[word.strip()], "".join(name).strip()) if word.strip() in _WORDS else None


def matches(layer: str, pattern: str) -> bool:
    """Only `*` and `?` are wild: brackets are common in layer names."""
    expression = re.escape(fold(pattern)).replace(r"\*", ".*").replace(r"\?", ".")
    return any(re.fullmatch(expression, name) for name in (fold(layer), _bare(layer)))


def listed_patterns(patterns: Patterns) -> list[tuple[str, str]]:
    own = ((key, value) for key, value in patterns.items() if key not in _NO_ROLES)
    return [(key, each) for key, value in own for each in ([value] if isinstance(value, str) else value)]


def ignored_patterns(patterns: Patterns) -> list[str]:
    """Returns the patterns of the layers that are to have no role and raise no doubt."""
    ignored = patterns.get("ignore", [])
    return [ignored] if isinstance(ignored, str) else ignored


def meanings(layers: Iterable[str], patterns: Patterns) -> dict[str, Meaning]:
    """The layers that have a role. `[layers]` comes before a layer's own name, and that before the preset."""
    layers, preset = list(layers), patterns.get("preset")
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
            raise refuse("unknown_role", key=key, known=", ".join(Role))
    found = {}
    for layer in layers:
        keys = list(
            {by_name(key): key for key, pattern in listed_patterns(patterns) if matches(layer, pattern)}.values()
        )
        if len(keys) > 1:
            raise refuse("layer_two_roles", layer=layer, first=keys[0], second=keys[1])
        if meaning := by_name(keys[0] if keys else layer):
            found[layer] = meaning
    return found


def doubts(every: Sequence[str], layers: Sequence[str], patterns: Patterns) -> list[Message]:
    """Patterns that match none of `every` layer, and ignored `layers` that look as if they were meant to count."""
    warnings = [
        say("warning.layer_pattern_unused", key=key, pattern=pattern)
        for key, pattern in listed_patterns(patterns)
        if not any(matches(layer, pattern) for layer in every)
    ]
    known = meanings(layers, patterns)
    if "preset" not in patterns and (usual := sorted(known.keys() - _meanings(layers, patterns).keys())):
        warnings.append(say("warning.preset_used", layers=", ".join(f"{e} ({known[e].role.upper()})" for e in usual)))
    for layer in (layer for layer in layers if layer not in known):
        words = re.findall("[a-z]+", _bare(layer).replace(".", ""))
        near = [role for role, hints in _HINTS.items() if re.search(hints, " ".join([_bare(layer), *words]))]
        near += [Role(match) for word in words for match in difflib.get_close_matches(word, list(_HINTS), 1, 0.85)]
        if near:
            warnings.append(say("warning.layer_near_role", layer=layer, role=near[0].upper()))
    typed = (layer for layer in every if by_name(layer) is None and re.search("設計条件|conditions", fold(layer)))
    unread = (layer for layer in typed if not meanings([layer], patterns))
    return [*warnings, *(say("warning.layer_near_role", layer=layer, role="CASE") for layer in unread)]
