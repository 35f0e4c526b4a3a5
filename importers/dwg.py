"""Reads a DWG as a DXF."""

from dataclasses import replace

import cadkit

from importers.dxf.document import DxfFile, open_dxf


def open_dwg(data: bytes) -> DxfFile:
    return replace(open_dxf(cadkit.read(data).to_dxf_bytes()), converted_from="DWG")
