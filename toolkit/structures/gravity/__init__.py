"""The one pipeline for a body that stands by its weight, and for any cut through it."""
