"""The calculation report (計算書)."""
