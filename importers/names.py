"""Makes a name from another format fit to be that of a DXF's layer or block."""

_NOT_IN_A_NAME = '<>/\\":;?|=`'


def dxf_name(name: str, also_barred: str) -> str:
    """Returns a name with an underscore for each character that a DXF allows in none, or that is `also_barred`.

    Whether an asterisk is barred depends on the name: CAD begins those of its own blocks and layers with one.
    """
    for character in _NOT_IN_A_NAME + also_barred:
        name = name.replace(character, "_")
    return name
