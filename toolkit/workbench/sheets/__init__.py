"""Puts the picture of a sheet, or the plan of a model, into the form in which the page paints it."""
