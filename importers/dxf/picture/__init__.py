"""A picture is the model space as CAD would show it: curves, fills, hatching and lettering, each with its pen.

Nothing is calculated from it. It takes its shapes, blocks and clips from the same functions as `entities` does, so what
is shown lies where danmen reads it.
"""
