"""Names outputs after their input."""

from pathlib import Path

_OUR_SUFFIXES = (".checked", ".sized")  # in these, the copy of the conditions rules


def is_our_output(path: Path) -> bool:
    """Says whether a file is named as a checked or a sized drawing is."""
    return path.stem.lower().endswith(_OUR_SUFFIXES)


def is_checked(path: Path) -> bool:
    """Says whether a file is named as a checked drawing is."""
    return path.stem.lower().endswith(".checked")


def output_stem(path: Path) -> str:
    """Returns the stem that outputs start with: `wall` for `wall.dxf` and `wall.checked.dxf`."""
    return Path(path.stem).stem if is_checked(path) else path.stem


def stems_of(path: Path) -> list[str]:
    """Returns a file's stem, and what is left as each suffix of ours is taken off it."""
    stems = [path.stem]
    while Path(stems[-1]).suffix.lower() in (*_OUR_SUFFIXES, ".clean", ".problem"):
        stems.append(Path(stems[-1]).stem)
    return stems


def base_name(path: Path) -> str:
    """Returns a file's stem without any suffix of ours."""
    return stems_of(path)[-1]
