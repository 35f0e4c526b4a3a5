"""DWG files of R2000 for tests. ezdwg writes the drawing, and the records that it cannot write are added to it here.

The fields follow the Open Design Specification for .dwg files.
"""

import struct

import ezdwg
from ezdwg import raw

CLASSES = ["ACDBDICTIONARYWDFLT", "ACDBPLACEHOLDER", "LAYOUT", "SPATIAL_FILTER", "MULTILEADER", "AEC_WALL"]
ENTITY_CLASSES = ("MULTILEADER", "AEC_WALL")
TYPES = {
    "DIMENSION": 0x15,
    "REGION": 0x25,
    "DICTIONARY": 0x2A,
    "MTEXT": 0x2C,
    "APPID": 0x43,
    "OLE2FRAME": 0x4A,
    "XRECORD": 0x4F,
}
TYPES |= {name: 500 + index for index, name in enumerate(CLASSES)}

_LOCATORS_AT, _CLASSES, _OBJECT_MAP = 0x19, 1, 2


def new_drawing(layers):
    """In millimetres, from layers of lines in metres."""
    drawing = ezdwg.new()
    drawing.header["insunits"] = 4
    for layer, lines in layers.items():
        drawing.layers[layer] = {}
        for line in lines:
            drawing.modelspace().add_lwpolyline(in_mm(line), layer=layer)
    return drawing


def in_mm(line):
    return [(1000.0 * x, 1000.0 * y) for x, y in line]


# Each of these returns its value as a string of ones and zeros.
def octets(data):
    return "".join(f"{byte:08b}" for byte in data)


def short(*values):
    return "".join("00" + octets(struct.pack("<H", value)) for value in values)


def long(*values):
    return "".join("00" + octets(struct.pack("<I", value)) for value in values)


def real(*values):
    return "".join("00" + octets(struct.pack("<d", value)) for value in values)


def text(value):
    data = value.encode("cp932")
    return short(len(data)) + octets(data)


def handle(value, code=5):
    return f"{code:04b}0010{value:016b}"


def packed(bits):
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def crc(data, seed=0xC0C1):
    for byte in data:
        seed ^= byte
        for _ in range(8):
            seed = (seed >> 1) ^ 0xA001 if seed & 1 else seed >> 1
    return seed


def sealed(data):
    return data + struct.pack("<H", crc(data))


def modular(number, is_signed):
    size, last, found = abs(number), 0x40 if is_signed else 0x80, []
    while size >= last:
        found.append(size & 0x7F | 0x80)
        size >>= 7
    return bytes([*found, size | (0x40 if number < 0 else 0)])


class Dwg:
    """A saved drawing, to which records are added. The file is up to date after each."""

    def __init__(self, drawing, path):
        drawing.save(str(path))
        self.path, self.data = path, bytearray(path.read_bytes())
        self.offsets = dict(raw.list_object_map_entries(str(path)))
        self.layers = {name: number for number, name in raw.decode_layer_names(str(path))}
        self.kinds = {each[0]: each[4] for each in raw.list_object_headers_with_type(str(path))}
        self._write_classes()

    def handles_of(self, kind):
        return [number for number, own in self.kinds.items() if own == kind]

    def add_object(self, kind, owner, fields, links=(), dictionary=0):
        return self._add(kind, "10" + long(0) + fields, [owner, dictionary, *links])

    def add_entity(self, kind, layer, fields, links=(), notes="", block=None, is_invisible=False):
        """`notes` are extended data, and `block` is the handle of the block that holds it, if any."""
        space = "00" if block else "10"
        common = "0" + space + long(0) + "1" + short(256) + real(1) + "0000" + short(is_invisible) + "00011101"
        owner = [block] if block else []
        return self._add(kind, notes + "10" + common + fields, [*owner, 0, self.layers[layer], *links])

    @property
    def next_handle(self):
        return max(self.offsets) + 1

    def _add(self, kind, fields, links):
        own, number = self.next_handle, short(TYPES[kind])
        fields = handle(own, 0) + fields
        size = octets(struct.pack("<I", len(number) + 32 + len(fields)))
        record = packed(number + size + fields + "".join(map(handle, links)))
        self.offsets[own] = len(self.data)
        self.data += sealed(struct.pack("<H", len(record)) + record)
        self._write_map()
        return own

    def _write_classes(self):
        bits = ""
        for name in CLASSES:
            item = 0x1F2 if name in ENTITY_CLASSES else 0x1F3
            bits += short(TYPES[name], 0) + text("ObjectDBX Classes") + text(name) + text(name) + "0" + short(item)
        _, start, size = struct.unpack_from("<BII", self.data, _LOCATORS_AT + 9 * _CLASSES)
        opening, closing = self.data[start : start + 16], self.data[start + size - 16 : start + size]
        self._replace(_CLASSES, opening + sealed(struct.pack("<I", len(packed(bits))) + packed(bits)) + closing)

    def _write_map(self):
        entries, last, last_offset = b"", 0, 0
        for number, offset in sorted(self.offsets.items()):
            entries += modular(number - last, False) + modular(offset - last_offset, True)
            last, last_offset = number, offset
        parts = [struct.pack(">H", len(each) + 2) + each for each in (entries, b"")]
        self._replace(_OBJECT_MAP, b"".join(part + struct.pack(">H", crc(part)) for part in parts))

    def _replace(self, section, content):
        struct.pack_into("<BII", self.data, _LOCATORS_AT + 9 * section, section, len(self.data), len(content))
        self.data += content
        self._save()

    def set_code_page(self, page):
        self.data[0x13] = page
        self._save()

    def _save(self):
        end = _LOCATORS_AT + 9 * 3
        struct.pack_into("<H", self.data, end, crc(self.data[:end], 0) ^ 0xA598)
        self.path.write_bytes(self.data)
