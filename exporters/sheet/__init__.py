"""The drawing sheet, as figures in millimetres on paper."""
