"""Adds up what the steps do to each tendon, cause by cause, and what time takes from the concrete."""

from collections.abc import Sequence

import numpy as np

from prestress_gui.engine.equilibrium.causes import CAUSES, Causes, summed
from prestress_gui.engine.equilibrium.secondary import SecondaryForces
from prestress_gui.engine.equilibrium.steps.step import StepResult, StepSolution
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.chain import StressChain, chain_of_losses, require_stress_to_remain
from prestress_gui.units.kinds import FORCE, MOMENT, STEEL_STRESS

_NAMES_AND_TITLES = {
    "creep": ('"CR"', "Creep"),
    "shrinkage": ('"SH"', "Shrinkage"),
    "relaxation": ('"RE"', "Relaxation"),
    "other": ('"SS"', "Shrinkage of the other concretes"),
}


class Tally:
    def __init__(self, structure: Structure, causes: Causes) -> None:
        self._structure = structure
        self._causes = causes
        zeros = structure.grid.zeros()
        tendons = range(len(structure.tendons))
        self._elastic: dict[int, Array] = {}
        self._gains = dict.fromkeys(tendons, zeros)  # as losses, so negative
        self._by_cause = dict.fromkeys(tendons, np.zeros((causes.count, len(zeros))))
        self._over_time = SecondaryForces()
        self.compression_lost = zeros
        self.last_interval: StepSolution | None = None

    def add(self, run: Sequence[StepResult]) -> None:
        if run[0].step.time.is_sudden:
            self._add_event(run[0])
        else:
            self._add_time(run)

    def _add_event(self, result: StepResult) -> None:
        stressed = result.step.time.stressed
        for index in stressed:
            strand = result.step.state.strands[index]
            self._elastic[index] = strand.placed.f_lock.value - strand.stress.value
        plane = result.solution.deformation.plane
        for index, placed in result.solution.stiffness.tendons.items():
            if index not in stressed:
                self._gains[index] = self._gains[index] - summed(plane.in_tendon(index, placed))

    def _add_time(self, run: Sequence[StepResult]) -> None:
        solutions = [result.solution for result in run]
        self.last_interval = last = solutions[-1]
        plane = sum((solution.deformation.plane for solution in solutions[:-1]), last.deformation.plane)
        for group in last.groups:
            relaxed = sum((solution.relaxation[group].value for solution in solutions), np.zeros(group.lost.shape))
            for (index, strand), own in zip(group.strands.items(), relaxed, strict=True):
                loss = self._by_cause[index] - plane.in_tendon(index, strand.placed)
                self._by_cause[index] = loss + own * self._causes.row("relaxation") if group.is_bonded else loss

        self._over_time = self._over_time.plus(last.stiffness, plane)
        member = run[0].step.state.solids[0]
        change = np.sum([result.in_solids[member].mean.value for result in run], axis=0)
        self.compression_lost = self.compression_lost + member.A.value * summed(change)

    @property
    def restraint_moment(self) -> Array:
        return self._over_time.forces(self._structure.grid).M

    def chain(self, index: int) -> StressChain:
        placed = self._structure.tendons[index]
        sheet = placed.new_sheet(self._structure.along, "losses")
        source = "The step that stresses it"
        elastic = sheet.given('"ES"', "Elastic shortening", self._elastic[index], STEEL_STRESS, source)
        parts = {}
        for cause, loss in zip(CAUSES, self._by_cause[index], strict=False):
            name, title = _NAMES_AND_TITLES[cause]
            parts[cause] = sheet.given(name, title, loss, STEEL_STRESS, "The steps with that cause alone")
        gain = None
        if self._gains[index].any():
            title = "Elastic change from later events"
            gain = sheet.given('"EG"', title, self._gains[index], STEEL_STRESS, "Sum of the steps")

        chain = chain_of_losses(sheet, placed, elastic, parts, gain, counted_gain=gain)
        if not placed.tendon.is_temporary:
            require_stress_to_remain(self._structure, index, chain.final.value)
        return chain

    def record_totals(self, sheet: Worksheet) -> None:
        source = "Sum of the steps"
        sheet.given("Delta P_c", "Compression that the member's concrete loses", self.compression_lost, FORCE, source)
        if self._structure.service_beam.is_redundant:
            sheet.given("M_r", "Support moment added over time", self.restraint_moment, MOMENT, source)
