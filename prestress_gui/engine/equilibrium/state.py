"""The stress in everything, and the member's deformation, at one moment."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from prestress_gui.engine.equilibrium.secondary import SecondaryForces
from prestress_gui.engine.equilibrium.solids import Layer, Solid, bonded_steel
from prestress_gui.engine.formula.terms import Array, Symbol, Term, stacked
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.response import BarStress, Fibres, InternalState, Snapshot, StageResult
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.units.kinds import CONCRETE_STRESS, STEEL_STRESS, STRESS_GRADIENT


@dataclass(frozen=True)
class Stress:
    """In one solid: at its own centroid, and the increase for each unit of depth."""

    mean: Symbol
    gradient: Symbol


@dataclass
class StressedTendon:
    """A tendon since it was stressed. For one that slides, the last three are means along it."""

    placed: PlacedTendon
    node: int  # of the timeline, at which it was stressed
    stress: Symbol
    initial: Symbol
    lost: Array  # as time has passed
    relaxed: Array  # the reduced relaxation so far
    initial_once_grouted: Symbol | None = None  # while it waits for that

    def evened(self, values: Array) -> Array:
        """The values for bonded steel, and their mean for steel that slides."""
        return values if self.placed.tendon.is_bonded else np.atleast_1d(values @ self.placed.mean_weights)


@dataclass
class State:
    structure: Structure
    solids: list[Solid]
    strain: Array  # of the member, on its gross centroid
    curvature: Array  # of the member
    sag: Array  # the curvature that deflects; a steel girder's own, while it carries the member
    secondary: SecondaryForces = field(default_factory=SecondaryForces)
    stresses: dict[Solid, Stress] = field(default_factory=dict)
    bars: dict[Layer, Symbol] = field(default_factory=dict)
    strands: dict[int, StressedTendon] = field(default_factory=dict)
    _steel: dict[object, Array] = field(default_factory=dict)

    @classmethod
    def unstressed(cls, structure: Structure, solids: list[Solid]) -> "State":
        zeros = structure.grid.zeros()
        return cls(structure=structure, solids=solids, strain=zeros, curvature=zeros, sag=zeros)

    def copy(self) -> "State":
        strands = {index: StressedTendon(**vars(strand)) for index, strand in self.strands.items()}
        return replace(self, stresses=dict(self.stresses), bars=dict(self.bars), strands=strands)

    def grout(self, age: float, is_stressing: bool) -> None:
        """Bonds the tendons that are grouted by then. At their own age they wait for any that are being stressed."""
        for index, strand in self.strands.items():
            placed = self.structure.tendons[index]
            grouted = placed.tendon.grouted
            if grouted is None or not strand.initial_once_grouted or age < grouted or (age == grouted and is_stressing):
                continue
            zeros = self.structure.grid.zeros()
            self.strands[index] = replace(
                strand,
                placed=placed,
                initial=strand.initial_once_grouted,
                lost=zeros + strand.lost,
                relaxed=zeros + strand.relaxed,
                initial_once_grouted=None,
            )

    def include_late_comers(self) -> None:
        """A part that is joined at the final age has had no step yet."""
        for solid in self.solids:
            if solid in self.stresses:
                continue
            zeros = self.structure.grid.zeros()
            self.stresses[solid] = Stress(
                mean=Symbol("0", zeros, CONCRETE_STRESS), gradient=Symbol("0", zeros, STRESS_GRADIENT)
            )
            for layer in solid.layers:
                self.bars[layer] = Symbol("0", zeros, STEEL_STRESS)

    @property
    def tendons(self) -> dict[int, PlacedTendon]:
        """Those that have been stressed."""
        return {index: strand.placed for index, strand in self.strands.items()}

    def bonded_steel(self, solids: Collection[Solid], tendons: Mapping[int, PlacedTendon]) -> Array:
        """Kept, since most steps have the same steel as the one before."""
        key = (tuple(solids), tuple(index for index, placed in tendons.items() if placed.tendon.is_bonded))
        if key not in self._steel:
            self._steel[key] = bonded_steel(solids, tendons.values(), points=len(self.strain))
        return self._steel[key]

    def fibre_terms(self) -> Iterator[tuple[Solid, str, Term]]:
        for solid in self.solids:
            if stress := self.stresses.get(solid):
                for face, depth in solid.face_depths.items():
                    yield solid, face, stress.mean + stress.gradient * (depth - solid.z)

    def fibres(self) -> Fibres:
        return {face: stress.value for _, face, stress in self.fibre_terms()}

    def strains(self) -> Fibres:
        member = self.solids[0]
        return {face: self.strain + self.curvature * depth.value for face, depth in member.face_depths.items()}

    def forces(self) -> dict[str, Array]:
        forces = dict.fromkeys(("concrete", "bars", "tendons", "structural_steel"), self.structure.grid.zeros())
        for solid, stress in self.stresses.items():
            key = "concrete" if solid.is_concrete else "structural_steel"
            forces[key] = forces[key] + solid.A.value * stress.mean.value
        for layer, bar in self.bars.items():
            forces["bars"] = forces["bars"] + layer.A.value * bar.value
        for strand in self.strands.values():
            forces["tendons"] = forces["tendons"] + strand.placed.A_p.value * strand.stress.value
        return forces

    def internal(self) -> InternalState:
        bars = []
        for solid in self.solids:
            for layer in solid.layers:
                if bar := self.bars.get(layer):
                    bars.append(BarStress(body=solid.body.title, y=layer.bars.y, area=layer.A.value, stress=bar.value))
        shortening = -float(self.structure.grid.weights @ self.strain)
        return InternalState(strains=self.strains(), forces=self.forces(), bars=bars, shortening=shortening)

    def stage(self) -> StageResult:
        internal = self.internal()
        primary = self.structure.grid.zeros()
        for strand in self.strands.values():
            primary -= strand.placed.A_p.value * strand.stress.value * strand.placed.e.value
        return StageResult(
            fibres=self.fibres(),
            force=internal.forces["tendons"],
            primary_moment=primary,
            secondary=self.secondary.forces(self.structure.grid),
            internal=internal,
        )

    def snapshots(self, ages: list[float], events: list[str], fibres: Fibres, deflection: Array) -> list[Snapshot]:
        """One for each row of its arrays."""

        def by_row(values: Array) -> list[Array]:
            at_stations = values[..., self.structure.chronicled].copy()
            return [row_of(at_stations, row) for row in range(len(ages))]

        in_concrete, strains, forces = (
            {key: by_row(values) for key, values in arrays.items()}
            for arrays in (fibres, self.strains(), self.forces())
        )
        tendons = {index: by_row(strand.stress.value) for index, strand in self.strands.items()}
        return [
            Snapshot(
                age=ages[row],
                event=events[row],
                fibres={key: rows[row] for key, rows in in_concrete.items()},
                strains={key: rows[row] for key, rows in strains.items()},
                forces={key: rows[row] for key, rows in forces.items()},
                tendons=[
                    tendons[index][row] if index in tendons else None for index in range(len(self.structure.tendons))
                ],
                deflection=sag,
            )
            for row, sag in enumerate(by_row(deflection))
        ]


def in_rows(states: Sequence[State]) -> State:
    """The last of them, with a row for each in its stresses and strains. They must have the same parts."""
    if len(states) == 1:
        return states[0]

    last = states[-1].copy()
    last.strain = np.array([state.strain for state in states])
    last.curvature = np.array([state.curvature for state in states])
    last.sag = np.array([state.sag for state in states])
    for solid in last.stresses:
        last.stresses[solid] = Stress(
            mean=stacked([state.stresses[solid].mean for state in states]),
            gradient=stacked([state.stresses[solid].gradient for state in states]),
        )
    for layer in last.bars:
        last.bars[layer] = stacked([state.bars[layer] for state in states])
    for index, strand in last.strands.items():
        strand.stress = stacked([state.strands[index].stress for state in states])
    return last


def row_of(values: Array, row: int) -> Array:
    """What has no rows is the same in them all."""
    return values if values.ndim == 1 else values[row]


def record_fibre(sheet: Worksheet, solid: Solid, face: str, stress: Term, mark: str) -> Array:
    side = face.rpartition("_")[2]
    name = f"f_({side[0]}{solid.body.tag})^({mark})"
    value: Array = sheet.step(name, f"{side.capitalize()} of the {solid.body.title}", stress, CONCRETE_STRESS).value
    return value


def record_fibres(sheet: Worksheet, state: State, mark: str) -> Fibres:
    return {face: record_fibre(sheet, solid, face, stress, mark) for solid, face, stress in state.fibre_terms()}
