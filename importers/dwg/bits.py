"""The packed values that a DWG's records are made of, as the Open Design Specification for .dwg files has them."""

import struct

from ezdxf.math import Vec3


class Bits:
    """Bits are read in turn from a place in a run of them. Reading beyond the end raises `EOFError`."""

    def __init__(self, data: bytes, position: int = 0, end: int | None = None) -> None:
        self.data = data
        self.position = position
        self.end = 8 * len(data) if end is None else min(end, 8 * len(data))

    @property
    def remaining(self) -> int:
        """Returns how many bits are left."""
        return self.end - self.position

    def take(self, count: int) -> int:
        """Reads `count` bits as a number."""
        start, stop = self.position, self.position + count
        if not 0 <= start <= stop <= self.end:
            raise EOFError
        self.position = stop
        whole_bytes = int.from_bytes(self.data[start // 8 : (stop + 7) // 8], "big")
        return (whole_bytes >> (-stop % 8)) & ((1 << count) - 1)

    def flag(self) -> bool:
        """Reads one bit."""
        return bool(self.take(1))

    def raw(self, size: int) -> bytes:
        """Reads `size` bytes, which need not start at the edge of a byte."""
        return self.take(8 * size).to_bytes(size, "big")

    def raw_integer(self, size: int) -> int:
        """Reads an integer of `size` bytes that is not packed."""
        return int.from_bytes(self.raw(size), "little")

    def raw_real(self) -> float:
        """Reads a real number that is not packed."""
        return float(struct.unpack("<d", self.raw(8))[0])

    def raw_point(self, coordinates: int) -> Vec3:
        """Reads a point of two or three coordinates that are not packed."""
        return Vec3([self.raw_real() for _ in range(coordinates)])

    def short(self) -> int:
        """Reads a packed integer of up to two bytes."""
        return self._packed_integer(2)

    def long(self) -> int:
        """Reads a packed integer of up to four bytes."""
        return self._packed_integer(4)

    def _packed_integer(self, size: int) -> int:
        form = self.take(2)
        if form >= 2:
            return 0 if form == 2 else 256
        return self.raw_integer(size if form == 0 else 1)

    def real(self) -> float:
        """Reads a packed real number."""
        form = self.take(2)
        if form == 0:
            return self.raw_real()
        return 1.0 if form == 1 else 0.0

    def real_like(self, default: float) -> float:
        """Reads a number that is stored as the bytes in which it differs from another."""
        form = self.take(2)
        stored = bytearray(struct.pack("<d", default))
        if form == 3:
            return self.raw_real()
        if form == 2:
            stored[4:6] = self.raw(2)
        if form:
            stored[:4] = self.raw(4)
        return float(struct.unpack("<d", stored)[0])

    def point(self) -> Vec3:
        """Reads a point of three packed coordinates."""
        return Vec3(self.real(), self.real(), self.real())

    def modular(self, size: int) -> int:
        """Reads a number in words of `size` bytes, whose top bit says that another word follows."""
        width = 8 * size - 1
        number = shift = 0
        while True:
            word = self.raw_integer(size)
            number |= (word & ((1 << width) - 1)) << shift
            shift += width
            if not word >> width:
                return number

    def handle(self, own: int = 0) -> int:
        """Reads a reference to another record, which may be counted from the record's own handle."""
        code = self.take(4)
        size = self.take(4)
        value = self.take(8 * size)
        return {6: own + 1, 8: own - 1, 10: own + value, 12: own - value}.get(code, value)
