"""The designer's DXF with our annotations added."""
