"""Reads the documents that a test draws, by way of the bytes of a saved file."""

import io

from importers.dxf.document import open_dxf
from importers.dxf.entities import read_drawing
from tests.support.drawings import save
from toolkit import check


def as_bytes(document, encoding=None):
    document.write(text := io.StringIO())
    return text.getvalue().encode(encoding or document.output_encoding)


def drawing_of(document):
    """Takes a document or its bytes. Curves are flattened finely."""
    drawing = read_drawing(open_dxf(document if isinstance(document, bytes) else as_bytes(document)))
    return drawing.refined(drawing.layers)


def body_area(folder, document):
    return check(save(folder, document)).sections[0].values["area"]


def corners(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def unshown(drawing):
    return {(each.layer, each.reason) for each in drawing.unshown}
