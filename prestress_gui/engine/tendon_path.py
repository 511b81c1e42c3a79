"""A tendon's curve: its height, and the length and angle travelled along it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from prestress_gui.engine.grid import Indices, subdivide
from prestress_gui.engine.terms import Array
from prestress_gui.model.member import Member
from prestress_gui.model.tendons import Tendon

_NO_TURN = 1e-7  # rad
_SAMPLES = 400
_FEWEST_SAMPLES_IN_A_PIECE = 16
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True)
class Travel:
    """What lies between one end of a tendon and each point."""

    length: Array
    angle: Array
    deviators: Array


def _parabolas(tendon: Tendon, member: Member) -> Iterator[tuple[float, float, float, float, int]]:
    """Each piece's starting x, y and slope, its y'', and the profile point that its segment ends at."""
    for number, (before, point) in enumerate(pairwise(tendon.profile), start=1):
        x, y = member.snapped(before.x), float(before.y)
        run = member.snapped(point.x) - x
        chord = (point.y - y) / run
        if point.shape == "straight":
            yield x, y, chord, 0.0, number
            continue
        # A parabola that is level at one end is a reverse curve with only one of its halves.
        turn = {"level-at-start": 1.0, "level-at-end": 0.0}.get(point.shape, point.inflection)
        if turn > 0:
            yield x, y, 0.0, 2 * chord / (turn * run), number
        if turn < 1:
            yield x + turn * run, y + turn * run * chord, 2 * chord, -2 * chord / ((1 - turn) * run), number


class TendonPath:
    def __init__(self, tendon: Tendon, member: Member) -> None:
        starts, self._y, self._slope, self._bend, numbers = np.array(list(_parabolas(tendon, member))).T
        self.start, self.end = float(starts[0]), member.snapped(tendon.profile[-1].x)
        self.edges: Array = np.append(starts, self.end)
        runs, pieces = np.diff(self.edges), np.arange(len(starts))
        end_slopes = self._slope + self._bend * runs
        steepness = np.maximum(abs(self._slope), abs(end_slopes))
        self.steepest_slope = float(steepness.max())
        self.steepest_segment = int(numbers[steepness.argmax()])

        kinks = abs(np.arctan(self._slope[1:]) - np.arctan(end_slopes[:-1]))
        self._plan_curvature = 1 / tendon.plan_radius if tendon.plan_radius else 0.0
        if tendon.type == "external":
            # It runs in chords, so it follows a plan curve only by turning at its deviators.
            kinks = np.hypot(kinks, self._plan_curvature * (runs[:-1] + runs[1:]) / 2)
            self._plan_curvature = 0.0
        self.kinks: Array = self.edges[1:-1][kinks > _NO_TURN]
        lengths, angles = self._within(pieces, runs)
        self._length_before = np.cumsum(lengths) - lengths
        self._angle_before = np.append(0.0, np.cumsum(angles[:-1] + kinks))
        self._kinks_before = np.append(0.0, np.cumsum(kinks > _NO_TURN))
        self.length = float(lengths.sum())
        self.angle = float(self._angle_before[-1] + angles[-1])

    def _locate(self, x: Array, probe: Array) -> tuple[Indices, Array]:
        piece = (np.searchsorted(self.edges, probe) - 1).clip(0, len(self.edges) - 2)
        return piece, x.clip(self.start, self.end) - self.edges[piece]

    def _within(self, piece: Indices, run: Array) -> tuple[Array, Array]:
        """Length and angle from the start of a piece, by Gauss quadrature."""
        bend = self._bend[piece, None]
        stretch = 1 + (self._slope[piece, None] + bend * run[:, None] * (_GAUSS_POINTS + 1) / 2) ** 2
        turning = np.sqrt((bend / stretch) ** 2 + self._plan_curvature**2)
        return np.sqrt(stretch) @ _GAUSS_WEIGHTS * run / 2, turning @ _GAUSS_WEIGHTS * run / 2

    def height(self, x: Array, probe: Array) -> Array:
        piece, run = self._locate(x, probe)
        height: Array = self._y[piece] + run * (self._slope[piece] + run * self._bend[piece] / 2)
        return height

    def travel(self, x: Array, probe: Array) -> dict[str, Travel]:
        """From the left end and from the right. At a kink, ``probe`` picks the side."""
        piece, run = self._locate(x, probe)
        length, angle = self._within(piece, run)
        left = Travel(self._length_before[piece] + length, self._angle_before[piece] + angle, self._kinks_before[piece])
        right = Travel(self.length - left.length, self.angle - left.angle, len(self.kinks) - left.deviators)
        return {"left": left, "right": right}

    def samples(self) -> tuple[Array, Array]:
        """Close places along the tendon and their probes. Each joint appears twice, once from each side."""
        runs = np.diff(self.edges)
        counts = np.ceil(_SAMPLES * runs / runs.sum() - 1e-6).astype(np.intp).clip(min=_FEWEST_SAMPLES_IN_A_PIECE)
        starts, piece = subdivide(self.edges, counts)
        ends = np.cumsum(counts)
        x, piece = np.insert(starts, ends, self.edges[1:]), np.insert(piece, ends, np.arange(len(runs)))
        return x, x + 1e-4 * (self.edges[piece] + runs[piece] / 2 - x)
