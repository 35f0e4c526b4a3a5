"""Random walls with their ground, loads and conditions."""

from hypothesis import strategies as st

from tests.support.drawings import closed, conditions, level, merged


def share(low, high):
    """In hundredths, which keeps features either absent or well above the drawing tolerance."""
    return st.integers(round(low * 100), round(high * 100)).map(lambda number: number / 100)


@st.composite
def gravity(draw):
    front, top, back = draw(share(0, 0.5)), draw(share(0.1, 0.25)), draw(share(0, 0.3))
    return closed((0, 0), (front + top + back, 0), (front + top, 1), (front, 1)), (front + top, 1), {}


@st.composite
def cantilever(draw):
    toe, stem, heel, slab = (
        draw(share(0.05, 0.2)),
        draw(share(0.1, 0.15)),
        draw(share(0.2, 0.7)),
        draw(share(0.1, 0.15)),
    )
    back, end = toe + stem, toe + stem + heel
    outline = closed((0, 0), (end, 0), (end, slab), (back, slab), (back, 1), (back - 0.08, 1), (toe, slab), (0, slab))
    bars = {"bar": "D19", "spacing": 0.25, "cover": 0.03}
    data = {"structure": "cantilever-wall", "reinforcement": dict.fromkeys(("stem", "toe", "heel"), bars)}
    return outline, (back, 1), data


@st.composite
def leaning(draw):
    batter, width = draw(share(0.2, 0.5)), draw(share(0.15, 0.3))
    outline = closed((0, 0), (width, 0), (width + batter, 1), (batter, 1))
    return outline, (width + batter, 1), {"structure": "block-wall"}


@st.composite
def walls(draw, shapes=(gravity, cantilever, leaning)):
    """Layers and conditions, from 0.8 m to 15 m high."""
    outline, (x, y), data = draw(st.one_of(*(shape() for shape in shapes)))
    height, bank = draw(share(0.8, 15)), draw(share(0, 0.4))
    ground = [(x, y), *([(x + 2 * bank, y + bank)] if bank else []), (x + 5, y + bank)]
    layers = {"BODY": [outline], "GROUND": [ground, level(draw(share(0, 0.08)), -1, 0)]}
    start = x + 2 * bank + draw(share(0, 0.5))
    layers["LOAD-traffic"] = [level(y + bank, start, start + draw(share(0.2, 2)))]
    if draw(st.booleans()):
        layers["WATER"] = [level(draw(share(0.02, 0.08)), -1, 0), level(draw(share(0.2, 0.7)), x + 0.3, x + 5)]
    soils = {"fill": {"unit_weight": 19.0, "friction_angle": draw(st.integers(30, 40)), "cohesion": 0.0}}
    if draw(st.booleans()):
        layers["SOIL-sand"] = [level(draw(share(0.2, 0.8)), x + 0.3, x + 5)]
        soils["sand"] = {"unit_weight": 18.0, "friction_angle": 32.0, "cohesion": draw(st.sampled_from([0.0, 2.0]))}
    plain = conditions(
        materials={"concrete": {"strength": "24 N/mm2"}},
        soils=soils,
        loads={"traffic": {"pressure": 10.0}},
        cases=[{"name": "normal"}, {"name": "seismic", "kh": draw(share(0.1, 0.2))}],
    )
    scaled = {name: [[(a * height, b * height) for a, b in line] for line in lines] for name, lines in layers.items()}
    return scaled, merged(plain, data)
