"""One drawing that holds many sections."""

from samples.make import cantilever_wall
from tests.support.drawings import closed, new_document, sample_conditions, save

PITCH = 60.0  # m from one frame to the next


def framed_walls(folder, count):
    """Saves a drawing of `count` cantilever walls, each a little higher than the last, and returns its path."""
    layers = {"FRAME": []}
    for number in range(count):
        shift, stretch = number * PITCH, 1 + number / 500
        for layer, lines in cantilever_wall().items():
            layers.setdefault(layer, []).extend([(x + shift, y * stretch) for x, y in line] for line in lines)
        layers["FRAME"].append(closed((shift - 12, -3), (shift + 9, -3), (shift + 9, 10), (shift - 12, 10)))
    return save(folder, new_document(layers), sample_conditions("cantilever-wall"), name=f"walls-{count}")
