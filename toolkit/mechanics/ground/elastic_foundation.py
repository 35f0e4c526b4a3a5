"""A jointed beam on springs whose far ends move (地盤変位を考慮した弾性床上の梁).

    EI w'''' + k (w − wg) = q        EA u'' − ks (u − ug) = −p

w and q are downwards. M stretches the bottom, S = dM/dx, and N is tension. Each element is solved exactly, as
y' = A y + f, and the elements are joined in one banded system. That form also holds for a rigid beam.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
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
    axial: float = 0.0
    shear: float = 0.0
    rotation: float = 0.0
    initial_angle: float = 0.0  # radians


@frozen
class Beam:
    """Arrays are by element, and for what is linear also by its end. Point loads and joints are by node."""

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
    """At both ends of every element, and wherever N, S or M has a peak within one."""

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


@frozen
class _System:
    """The state has two more entries, 1 and the distance into the element, which carry the load."""

    matrix: Array
    starts: Array

    def at(self, elements: NDArray[np.intp], distances: Array) -> tuple[Array, Array]:
        """The state and its derivative."""
        matrix = self.matrix[elements]
        states = np.einsum("nij,nj->ni", _exponential(matrix, distances), self.starts[elements])
        return states, np.einsum("nij,nj->ni", matrix, states)


def _exponential(matrix: Array, lengths: Array) -> Array:
    term = total = np.broadcast_to(np.eye(matrix.shape[1]), matrix.shape)
    for n in range(1, TERMS):
        term = term @ matrix * (lengths / n)[:, None, None]
        total = total + term
    return np.asarray(total)


def _solved(matrix: Array, lengths: Array, jumps: Array, links: Mapping[int, tuple[Array, Array, Array]]) -> _System:
    """Displacements come first in the state, then forces. A link is: before @ y⁻ + after @ y⁺ = constant."""
    count, size = len(matrix), matrix.shape[1] - 2
    half, across = size // 2, _exponential(matrix, lengths)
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
    """For each displacement: its force's place in the state, that force's sign, the spring, and its initial strain."""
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


def respond(beam: Beam) -> Response:
    lengths, count, zero = np.diff(beam.xs), len(beam.xs) - 1, np.zeros(len(beam.xs))
    matrix = np.zeros((count, 6, 6))  # w, slope, M, S
    matrix[:, 0, 1] = matrix[:, 2, 3] = 1.0
    matrix[:, 1, 2], matrix[:, 3, 0] = -beam.bending_flexibility * SCALE, beam.spring / SCALE
    _forcing(matrix, 3, -(beam.load + beam.spring[:, None] * beam.ground) / SCALE, lengths)
    jumps = np.column_stack([zero, zero, beam.points[:, 2], -beam.points[:, 1]]) / SCALE
    links = {n: _link([(3, 1, j.shear, 0.0), (2, -1, j.rotation, j.initial_angle)]) for n, j in beam.joints.items()}
    bending = _solved(matrix, lengths, jumps, links)

    matrix = np.zeros((count, 4, 4))  # u, N
    matrix[:, 0, 1], matrix[:, 1, 0] = beam.axial_flexibility * SCALE, beam.axial_spring / SCALE
    _forcing(matrix, 1, -(beam.axial_load + beam.axial_spring[:, None] * beam.ground_shift) / SCALE, lengths)
    links = {n: _link([(1, 1, joint.axial, 0.0)]) for n, joint in beam.joints.items()}
    axial = _solved(matrix, lengths, np.column_stack([zero, -beam.points[:, 0]]) / SCALE, links)

    elements, distances = np.tile(np.arange(count), 2), np.concatenate([np.zeros(count), lengths])
    rates = np.column_stack([bending.at(elements, distances)[1][:, 2:4], axial.at(elements, distances)[1][:, 1]])
    first, last = rates[:count], rates[count:]
    peaked, kind = np.nonzero(first * last < -1e-20)
    within = lengths[peaked] * first[peaked, kind] / (first - last)[peaked, kind]
    elements, distances = np.concatenate([elements, peaked]), np.concatenate([distances, within])
    order = np.lexsort((distances, elements))
    elements, distances = elements[order], distances[order]
    (w, slope, moment, shear), (u, pull) = (system.at(elements, distances)[0][:, :-2].T for system in (bending, axial))
    ground = beam.ground[elements, 0] + np.diff(beam.ground)[elements, 0] * distances / lengths[elements]
    reaction, x = beam.spring[elements] * (w - ground), beam.xs[elements] + distances
    return Response(elements, x, ground, w, slope, moment * SCALE, shear * SCALE, u, pull * SCALE, reaction)


def respond_without_tension(beam: Beam) -> Response | None:
    """None where the beam finds no place to rest."""
    touching = np.ones(len(beam.spring), dtype=bool)
    for _ in range(MOST_ROUNDS):
        try:
            found = respond(replace(beam, spring=beam.spring * touching))
        except LinAlgError:
            return None
        pressed = np.bincount(found.element, found.w - found.ground) >= 0
        if (pressed == touching).all():
            return found if np.abs(found.w).max() < 10 else None
        touching = pressed
    return None
