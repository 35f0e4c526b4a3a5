"""Limits and factors as data, by standard. Each figure says whether it has been confirmed."""
