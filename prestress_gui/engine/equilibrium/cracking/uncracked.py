"""The finished member under further forces, while its concrete still takes tension."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.equilibrium.rigidity import Plane
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.state import State, Stress
from prestress_gui.engine.equilibrium.stiffness import Deformation, Stiffness
from prestress_gui.engine.formula.grid import Indices
from prestress_gui.engine.formula.terms import Array, Mask, Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.engine.response.response import Fibres
from prestress_gui.units.kinds import CONCRETE_STRESS, STEEL_STRESS, STRESS_GRADIENT

_EVERYWHERE = slice(None)
_ROUNDING = 1e-9  # MPa


@dataclass(frozen=True)
class Face:
    """The top or the bottom of a concrete."""

    solid: Solid
    key: str
    depth: Array
    strength: float


class WorstFace:
    """At each point, the face that is nearest to cracking, or furthest past it."""

    def __init__(self, faces: Sequence[Face], fibres: Fibres, points: Indices | slice = _EVERYWHERE) -> None:
        """What it is given is over the whole grid, and what it gives is over ``points``."""
        self._faces = faces
        self._points = points
        stresses = np.array([fibres[face.key][points] for face in faces])
        strengths = np.array([face.strength for face in faces])
        # Of faces that differ only by rounding, the first is taken, so that every machine takes the same one.
        thresholds = strengths + _ROUNDING * np.arange(len(faces))
        self._chosen = (stresses - thresholds[:, None]).argmax(axis=0)
        self._columns = np.arange(len(self._chosen))
        self.stress: Array = stresses[self._chosen, self._columns]
        self.strength: Array = strengths[self._chosen]

    def _pick(self, by_face: Sequence[Array]) -> Array:
        picked: Array = np.array([values[self._points] for values in by_face])[self._chosen, self._columns]
        return picked

    @property
    def depth(self) -> Array:
        return self._pick([face.depth for face in self._faces])

    def of(self, fibres: Fibres) -> Array:
        return self._pick([fibres[face.key] for face in self._faces])

    def of_its_solid(self, by_solid: Mapping[Solid, Array]) -> Array:
        return self._pick([by_solid[face.solid] for face in self._faces])

    def is_in(self, solid: Solid) -> Mask:
        is_in: Mask = np.array([face.solid is solid for face in self._faces])[self._chosen]
        return is_in


class UncrackedMember:
    """Moments are used as they stand, like an envelope, so the supports add nothing to them."""

    def __init__(self, state: State, moduli: Mapping[Solid, Symbol] | None = None, sheet: Worksheet = SCRATCH) -> None:
        """The moduli are the mature ones, unless others are given."""
        self.state = state
        self.structure = state.structure
        self.moduli = moduli or {solid: solid.body.E for solid in state.solids}
        tendons = state.tendons
        self.steel = state.bonded_steel(state.solids, tendons)
        self.stiffness = Stiffness(sheet, self.moduli, tendons, None, steel=self.steel if sheet is SCRATCH else None)
        self.fibres = state.fibres()
        self.concretes = [solid for solid in state.solids if solid.is_concrete]
        self.faces = [
            Face(solid=solid, key=key, depth=depth.value, strength=solid.tensile_strength)
            for solid in self.concretes
            for key, depth in solid.face_depths.items()
        ]

    def added_fibres(self, added: Plane) -> Fibres:
        fibres = {}
        for solid, E in self.moduli.items():
            for key, depth in solid.face_depths.items():
                fibres[key] = E.value * added.at(depth.value)
        return fibres

    def fibres_with(self, added: Plane) -> Fibres:
        return {key: self.fibres[key] + stress for key, stress in self.added_fibres(added).items()}

    def is_cracked(self, fibres: Fibres, share: float = 1.0) -> Mask:
        """Where the tension passes that share of the strength."""
        is_cracked = np.zeros(len(self.state.strain), dtype=bool)
        for face in self.faces:
            is_cracked |= fibres[face.key] > share * face.strength
        return is_cracked


def _strain_solid(sheet: Worksheet, state: State, solid: Solid, E: Symbol, added: Deformation, mark: str) -> None:
    before = state.stresses[solid]
    mean = before.mean + E * added.at(solid.z)
    gradient = before.gradient + E * added.curvature
    marks = f"(n{solid.body.tag})^({mark})"
    state.stresses[solid] = Stress(
        mean=sheet.step(f"f_{marks}", f"At the centroid of the {solid.body.title}", mean, CONCRETE_STRESS),
        gradient=sheet.step(f"g_{marks}", "Its stress gradient", gradient, STRESS_GRADIENT),
    )
    for layer in solid.layers:
        stress = state.bars[layer] + layer.E * added.at(layer.z)
        state.bars[layer] = sheet.step(f"f_(s{layer.tag})^({mark})", f"Stress in {layer.title}", stress, STEEL_STRESS)


def strained(sheet: Worksheet, before: State, moduli: Mapping[Solid, Symbol], added: Deformation, mark: str) -> State:
    """The state with that strain added. Its concrete still takes tension."""
    state = before.copy()
    for solid, E in moduli.items():
        _strain_solid(sheet, state, solid, E, added, mark)
    for index, strand in state.strands.items():
        placed = strand.placed
        change = added.sliding[index] if index in added.sliding else placed.steel.E_p * added.at(placed.e)
        title = f"Stress in {placed.tendon.name}"
        strand.stress = sheet.step(f"f_(p{placed.tag})^({mark})", title, strand.stress + change, STEEL_STRESS)
    state.strain = before.strain + added.strain.value
    state.curvature = before.curvature + added.curvature.value
    return state
