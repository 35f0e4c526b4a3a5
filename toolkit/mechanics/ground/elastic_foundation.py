"""A jointed beam on springs whose far ends move (地盤変位を考慮した弾性床上の梁).

    EI w'''' + k (w − wg) = q        EA u'' − ks (u − ug) = −p

w and q are downwards. M stretches the bottom, S = dM/dx, and N is tension. Each element is solved exactly, as
y' = A y + f, and the elements are joined in one banded system. That form also holds for a rigid beam.
"""

import math
from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import LinAlgError, solve_banded

from toolkit.model.frozen import frozen

Array = NDArray[np.floating[Any]]

TERMS = 24  # of the exponential series: ample while β times an element's length is below 1
SCALE = 1e4  # of forces over displacements, for the pivoting
MOST_ROUNDS = 60
RIGID = math.inf


@frozen
class Joint:
    """A joint is three springs between two spans. With none it is free, and with `RIGID` ones it is no joint."""

    axial: float = 0.0
    shear: float = 0.0
    rotation: float = 0.0
    initial_angle: float = 0.0  # radians


@frozen
class Beam:
    """A beam is a row of elements on springs, with its loads and joints.

    Arrays are by element, and for what is linear also by its end. Point loads and joints are by node.
    """

    xs: Array
    bending_flexibility: Array  # 1/EI
    axial_flexibility: Array
    spring: Array
    axial_spring: Array
    ground: Array
    ground_shift: Array
    load: Array
    axial_load: Array
    points: Array  # axial, vertical, clockwise; at a joint they act on the span before it
    joints: Mapping[int, Joint]


@frozen
class Response:
    """A response is the state at both ends of every element, and wherever N, S or M has a peak within one."""

    element: NDArray[np.intp]
    x: Array
    ground: Array
    w: Array
    slope: Array
    moment: Array
    shear: Array
    u: Array
    axial: Array
    reaction: Array

    @property
    def relative_settlement(self) -> Array:
        """How far the beam has sunk into the ground. It is negative where the beam lifts off."""
        return self.w - self.ground

    def part(self, start: int, end: int) -> "Response":
        """Returns the response from one element up to another."""
        own = slice(*np.searchsorted(self.element, (start, end)))
        return Response(*(getattr(self, field.name)[own] for field in fields(self)))


@frozen
class _System:
    """A system is the equation of each element, and the state at its start.

    The state has two more entries, 1 and the distance into the element, which carry the load.
    """

    matrix: Array
    starts: Array

    def at(self, elements: NDArray[np.intp], distances: Array) -> tuple[Array, Array]:
        """Returns the state and its derivative, at distances into elements."""
        matrix = self.matrix[elements]
        states = term = self.starts[elements]
        for n in range(1, TERMS):
            term = np.einsum("nij,nj->ni", matrix, term) * (distances / n)[:, None]
            states = states + term
        return states, np.einsum("nij,nj->ni", matrix, states)


def _exponential(matrix: Array, lengths: Array) -> Array:
    term = total = np.broadcast_to(np.eye(matrix.shape[1]), matrix.shape)
    for n in range(1, TERMS):
        term = term @ matrix * (lengths / n)[:, None, None]
        total = total + term
    return np.asarray(total)


def _solved(matrix: Array, lengths: Array, jumps: Array, links: Mapping[int, tuple[Array, Array, Array]]) -> _System:
    """Joins the elements between two free ends, and solves for the state at the start of each.

    Displacements come first in the state, then forces. A link is: before @ y⁻ + after @ y⁺ = constant.
    """
    count, size = len(matrix), matrix.shape[1] - 2
    half = size // 2
    across = _exponential(matrix, lengths)
    carried, added = across[:, :size, :size], across[:, :size, size] + jumps[1:]
    before, after = (np.tile(sign * np.eye(size), (count - 1, 1, 1)) for sign in (-1, 1))
    constant = np.zeros((count - 1, size))
    for node, link in links.items():
        before[node - 1], after[node - 1], constant[node - 1] = link
    blocks = np.concatenate([before @ carried[:-1], after], axis=2)
    right = [jumps[0, half:], (constant - np.einsum("nij,nj->ni", before, added[:-1])).ravel(), -added[-1, half:]]
    width = size + half - 1
    band = np.zeros((2 * width + 1, count * size))

    def put(rows: Any, columns: Any, values: Any) -> None:
        band[width + rows - columns, columns] = values

    block, row, column = np.indices(blocks.shape)
    put(half + block * size + row, block * size + column, blocks)
    put(np.arange(half), np.arange(half, size), 1.0)
    row, column = np.indices((half, size))
    put(count * size - half + row, (count - 1) * size + column, carried[-1, half:])
    states = solve_banded((width, width), band, np.concatenate(right)).reshape(count, size)
    return _System(matrix, np.column_stack([states, np.ones(count), np.zeros(count)]))


def _link(springs: list[tuple[int, float, float, float]]) -> tuple[Array, Array, Array]:
    """Returns the link across a joint.

    It takes, for each displacement: its force's place in the state, that force's sign, the spring, and its initial
    strain.
    """
    size = 2 * len(springs)
    before, after, constant = -np.eye(size), np.eye(size), np.zeros(size)
    for row, (force, sign, spring, initial) in enumerate(springs):
        if spring != RIGID:
            weight = spring / (spring + SCALE)
            before[row, row], after[row, row], constant[row] = -weight, weight, -weight * initial
            after[row, force] = -sign * (1 - weight)
    return before, after, constant


def _forcing(matrix: Array, row: int, values: Array, lengths: Array) -> None:
    size = matrix.shape[1] - 2
    matrix[:, row, size], matrix[:, row, size + 1] = values[:, 0], (values[:, 1] - values[:, 0]) / lengths
    matrix[:, size + 1, size] = 1.0


def _bending(beam: Beam, lengths: Array) -> _System:
    """Solves for the state w, slope, M, S."""
    matrix = np.zeros((len(lengths), 6, 6))
    matrix[:, 0, 1] = matrix[:, 2, 3] = 1.0
    matrix[:, 1, 2] = -beam.bending_flexibility * SCALE
    matrix[:, 3, 0] = beam.spring / SCALE
    _forcing(matrix, 3, -(beam.load + beam.spring[:, None] * beam.ground) / SCALE, lengths)
    zero = np.zeros(len(beam.xs))
    jumps = np.column_stack([zero, zero, beam.points[:, 2], -beam.points[:, 1]]) / SCALE
    links = {n: _link([(3, 1, j.shear, 0.0), (2, -1, j.rotation, j.initial_angle)]) for n, j in beam.joints.items()}
    return _solved(matrix, lengths, jumps, links)


def _stretching(beam: Beam, lengths: Array) -> _System:
    """Solves for the state u, N."""
    matrix = np.zeros((len(lengths), 4, 4))
    matrix[:, 0, 1] = beam.axial_flexibility * SCALE
    matrix[:, 1, 0] = beam.axial_spring / SCALE
    _forcing(matrix, 1, -(beam.axial_load + beam.axial_spring[:, None] * beam.ground_shift) / SCALE, lengths)
    jumps = np.column_stack([np.zeros(len(beam.xs)), -beam.points[:, 0]]) / SCALE
    links = {n: _link([(1, 1, joint.axial, 0.0)]) for n, joint in beam.joints.items()}
    return _solved(matrix, lengths, jumps, links)


def _ends_and_peaks(bending: _System, stretching: _System, lengths: Array) -> tuple[NDArray[np.intp], Array]:
    """Returns, in order, the element and the distance into it of each end, and of each peak of M, S or N."""
    count = len(lengths)
    elements = np.tile(np.arange(count), 2)
    distances = np.concatenate([np.zeros(count), lengths])
    rates = np.column_stack([bending.at(elements, distances)[1][:, 2:4], stretching.at(elements, distances)[1][:, 1]])
    first, last = rates[:count], rates[count:]
    peaked, kind = np.nonzero(first * last < -1e-20)
    within = lengths[peaked] * first[peaked, kind] / (first - last)[peaked, kind]
    elements, distances = np.concatenate([elements, peaked]), np.concatenate([distances, within])
    order = np.lexsort((distances, elements))
    return elements[order], distances[order]


def respond(beam: Beam) -> Response:
    """Returns the response on springs that both push and pull."""
    lengths = np.diff(beam.xs)
    bending, stretching = _bending(beam, lengths), _stretching(beam, lengths)
    elements, distances = _ends_and_peaks(bending, stretching, lengths)
    w, slope, moment, shear = bending.at(elements, distances)[0][:, :-2].T
    u, pull = stretching.at(elements, distances)[0][:, :-2].T
    x = beam.xs[elements] + distances
    ground = beam.ground[elements, 0] + np.diff(beam.ground)[elements, 0] * distances / lengths[elements]
    reaction = beam.spring[elements] * (w - ground)
    return Response(elements, x, ground, w, slope, moment * SCALE, shear * SCALE, u, pull * SCALE, reaction)


def respond_without_tension(beam: Beam) -> Response | None:
    """Returns the response on springs that cannot pull, or None where the beam finds no place to rest."""
    touching = np.ones(len(beam.spring), dtype=bool)
    for _ in range(MOST_ROUNDS):
        try:
            found = respond(replace(beam, spring=beam.spring * touching))
        except LinAlgError:
            return None
        pressed = np.bincount(found.element, found.relative_settlement) >= 0
        if (pressed == touching).all():
            return found if np.abs(found.w).max() < 10 else None
        touching = pressed
    return None
