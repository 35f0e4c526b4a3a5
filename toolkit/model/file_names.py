"""How outputs are named after their input."""

from pathlib import Path

_OUR_SUFFIXES = (".checked", ".sized")  # in these, the copy of the conditions rules


def is_our_output(path: Path) -> bool:
    return path.stem.lower().endswith(_OUR_SUFFIXES)


def is_checked(path: Path) -> bool:
    return path.stem.lower().endswith(".checked")


def output_stem(path: Path) -> str:
    """`wall` for `wall.dxf` and `wall.checked.dxf`."""
    return Path(path.stem).stem if is_checked(path) else path.stem


def base_name(path: Path) -> str:
    """Without any suffix of ours."""
    while Path(path.stem).suffix.lower() in (*_OUR_SUFFIXES, ".clean", ".problem"):
        path = path.with_stem(Path(path.stem).stem)
    return path.stem
