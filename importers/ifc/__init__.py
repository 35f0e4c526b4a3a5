"""Cuts sections out of an IFC model. Nothing else in the importers loads ifcopenshell."""
