"""Draws the same section in other ways, none of which may change a result."""

import random

from tests.support.drawings import transformed


def shaken(layers, seed=0):
    """Returns the layers with each point up to 0.2 mm out of true. Points that coincide move together."""

    def shake(x, y):
        dice = random.Random(f"{x:.6f} {y:.6f} {seed}")
        return x + dice.uniform(-2e-4, 2e-4), y + dice.uniform(-2e-4, 2e-4)

    return transformed(layers, shake)
