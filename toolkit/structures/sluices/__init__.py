"""Flexible sluice culverts (柔構造樋門): the longitudinal design. x runs from the land end to the river."""
