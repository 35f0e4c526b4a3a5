"""Views of a result. They compute no mechanics and know no structure."""
