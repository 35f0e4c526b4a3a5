"""Gravity, cantilever and block retaining walls (重力式, 片持ばり式, ブロック積・もたれ式擁壁)."""
