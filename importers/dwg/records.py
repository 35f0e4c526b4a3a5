"""A DWG's own records, for the few things that cadkit does not pass on. ezdwg unpacks them from the file."""

import struct
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from ezdwg import raw

from importers.dwg.bits import Bits

R2000, R2004, R2007, R2010, R2013 = "AC1015", "AC1018", "AC1021", "AC1024", "AC1027"
UNREADABLE = (EOFError, LookupError, ValueError, ArithmeticError, struct.error)  # what an unforeseen record raises

_FIXED_KINDS = {0x02: "ATTRIB", 0x40: "VPORT_CONTROL", 0x41: "VPORT", 0x4F: "XRECORD"}


class Record:
    """A record is one entity or object of a DWG, with `bits` placed at the first field of its own kind."""

    def __init__(self, file: "Records", handle: int, is_entity: bool) -> None:
        self.handle = handle
        self.version = file.version
        self.picture = b""
        self.is_invisible = False
        self.bits, _, handle_bits = file.opened(handle)
        self._encoding = file.encoding
        self._start = self.bits.end - 8 * file.size_of(handle)
        self._handles_at = self.bits.end - handle_bits
        if R2000 <= self.version < R2010:
            self._find_handles()
        self.bits.handle()
        self._skip_extended_data()
        if is_entity:
            self._read_picture()
        if self.version < R2000:
            self._find_handles()
        if is_entity:
            self.bits.take(2)  # its space
        self._skip_attachments()
        if is_entity:
            self._read_appearance()

    def _skip_extended_data(self) -> None:
        while size := self.bits.short():
            self.bits.handle()
            self.bits.raw(size)

    def _read_picture(self) -> None:
        has_picture = self.bits.flag()
        if has_picture:
            bytes_of_size = self.bits.take(3) if self.version >= R2010 else 4
            self.picture = self.bits.raw(self.bits.raw_integer(bytes_of_size))

    def _skip_attachments(self) -> None:
        self.bits.long()  # reactors
        if self.version >= R2004:
            self.bits.flag()  # whether it lacks a dictionary
        if self.version >= R2013:
            self.bits.flag()  # whether it has data in the store

    def _find_handles(self) -> None:
        self._handles_at = self._start + self.bits.raw_integer(4)

    def _read_appearance(self) -> None:
        bits = self.bits
        version = self.version
        if version < R2000:
            bits.flag()  # whether it takes its layer's line type
        if version < R2004:
            bits.flag()  # whether it lacks links to its neighbours
        colour = bits.short()
        if version >= R2004 and colour & 0xC000 == 0x8000:
            bits.long()  # true colour
        if version >= R2004 and colour & 0x2000:
            bits.long()  # transparency
        bits.real()  # scale of its line type
        for since, count in ((R2000, 4), (R2007, 10), (R2010, 3)):  # flags of its styles
            if version >= since:
                bits.take(count)
        self.is_invisible = bool(bits.short() & 1)
        if version >= R2000:
            bits.take(8)  # line weight

    @cached_property
    def links(self) -> list[int]:
        """Returns the handles of the records that this one refers to. Its owner, where one is named, comes first."""
        bits = Bits(self.bits.data, self._handles_at, self.bits.end)
        found = []
        try:
            while bits.remaining >= 8:
                found.append(bits.handle(self.handle))
        except EOFError:  # padding
            pass
        return found

    def text(self) -> str:
        """Reads the record's next text."""
        if self.version < R2007:
            return self.bits.raw(self.bits.short()).decode(self._encoding, "replace").rstrip("\0")
        return self._strings.raw(2 * self._strings.short()).decode("utf-16-le", "replace").rstrip("\0")

    @cached_property
    def _strings(self) -> Bits:
        """Returns the record's texts, which from R2007 lie together before its handles, followed by their size."""
        data = self.bits.data
        end = self._handles_at - 17
        size = Bits(data, end).raw_integer(2)
        if size & 0x8000:
            end -= 16
            size = (size & 0x7FFF) | (Bits(data, end).raw_integer(2) << 15)
        return Bits(data, end - size, end)


class Records:
    """The records of a file are found by handle. `classes` names the kinds that the file itself gives numbers."""

    def __init__(self, data: bytes, encoding: str, classes: Mapping[int, str]) -> None:
        self.version = data[:6].decode()
        self.encoding = encoding
        self._kinds = {**_FIXED_KINDS, **classes}
        with TemporaryDirectory() as folder:  # the library reads only from a path, and the user's file may change
            path = str(Path(folder, "drawing.dwg"))
            Path(path).write_bytes(data)
            self._offsets = dict(raw.list_object_map_entries(path))
            self._objects = _section(path, "AcDb:AcDbObjects") if self.version >= R2004 else data
            self._store = _section(path, "AcDb:AcDsPrototype_1b") if self.version >= R2013 else b""

    def entity(self, handle: int) -> Record:
        """Returns the record of an entity, which is something drawn."""
        return Record(self, handle, is_entity=True)

    def object(self, handle: int) -> Record:
        """Returns the record of an object, which is anything but an entity."""
        return Record(self, handle, is_entity=False)

    def of_kind(self, kind: str) -> list[int]:
        """Returns the handles of the records of one kind."""
        return [handle for handle, own in self.kinds.items() if own == kind]

    @cached_property
    def kinds(self) -> dict[int, str]:
        """Returns the kind of each record that is of a class, or of one of the few fixed kinds that are read here."""
        found = {}
        for handle in sorted(self._offsets):
            _, number, _ = self.opened(handle)
            if number in self._kinds:
                found[handle] = self._kinds[number]
        return found

    def size_of(self, handle: int) -> int:
        """Returns the size of a record in bytes."""
        return Bits(self._objects, 8 * self._offsets[handle]).modular(2)

    def opened(self, handle: int) -> tuple[Bits, int, int]:
        """Returns a record's bits after the number of its kind, that number, and from R2010 the bits of its handles."""
        bits = Bits(self._objects, 8 * self._offsets[handle])
        size = bits.modular(2)
        handle_bits = bits.modular(1) if self.version >= R2010 else 0
        bits = Bits(self._objects, bits.position, bits.position + 8 * size)
        if self.version < R2010:
            return bits, bits.short(), handle_bits
        form = bits.take(2)
        number = bits.raw_integer(2) if form >= 2 else bits.raw_integer(1) + 0x1F0 * form
        return bits, number, handle_bits

    def stored_data(self, handle: int) -> bytes:
        """Returns the data that a file from R2013 keeps for a record in a store of its own, or none."""
        start = self._stored.get(handle)
        if start is None:
            return b""
        (size,) = struct.unpack_from("<I", self._store, start)
        return self._store[start + 4 : start + 4 + size]

    @cached_property
    def _stored(self) -> dict[int, int]:
        return dict(_store_index(self._store))


def _section(path: str, name: str) -> bytes:
    names = [each[0] for each in raw.list_section_locators(path)]
    return bytes(raw.read_section_bytes(path, names.index(name))) if name in names else b""


def _store_index(store: bytes) -> Iterator[tuple[int, int]]:
    """Yields each handle in the store, and where its data starts. Every data segment begins with such a list."""
    segment = -1
    while (segment := store.find(b"\xac\xd5_data_", segment + 1)) >= 0:
        data_start = segment + 16 * struct.unpack_from("<I", store, segment + 36)[0]
        for entry in range(segment + 48, data_start - 19, 20):
            size, _, handle, offset = struct.unpack_from("<IIQI", store, entry)
            if size == 20:
                yield handle, data_start + offset
