"""Limits and factors as data, one file to a standard. Each figure says where it was read and if it is confirmed."""
