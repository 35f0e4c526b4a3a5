"""Embankments and cuts (盛土, 切土)."""
