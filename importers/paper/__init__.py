"""JWW and SXF, which are kept in paper millimetres, as a DXF at full size."""
