"""Typst source and its compilation, for the report and the sheet."""
