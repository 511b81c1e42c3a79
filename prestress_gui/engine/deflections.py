"""The member's deflections. They are by equilibrium, whatever the loss method."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from prestress_gui.engine.checks.assessment import Assessment
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.material.timing import Phase
from prestress_gui.engine.member.applied import AppliedLoads
from prestress_gui.engine.member.load_moments import LoadCase, total_forces, total_given
from prestress_gui.engine.member.solver.forces import BeamForces
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.finished import Camber
from prestress_gui.errors import InputError

CAMBER_STAGES = ("transfer", "before_deck", "after_deck", "final")


def camber_with_a_stop_at_the_deck(structure: Structure) -> Camber:
    """By the age-adjusted modulus, even if nothing happens at that age. Raises InputError where it cannot apply."""
    from prestress_gui.engine.equilibrium.method import finished_member  # slow to load

    grid = structure.grid
    moments = structure.moments
    age = structure.timing.t_d.value
    if not any(case.when[0] == age for case in moments.cases if case.stage != "live"):
        nothing = LoadCase("deck", (age, Phase.BARE), AppliedLoads(line=grid.zeros()), BeamForces.zero(grid))
        moments = replace(moments, cases=[*moments.cases, nothing])
    return finished_member(replace(structure, moments=moments)).camber


class Deflections:
    """Over the grid, downward positive, and NaN where equilibrium cannot be found. Each is found when asked for."""

    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment

    @cached_property
    def _unknown(self) -> Array:
        return np.full(self._assessment.grid.x.shape, np.nan)

    @cached_property
    def _camber(self) -> Camber:
        finished = self._assessment.finished
        return Camber(*[self._unknown] * 5) if isinstance(finished, InputError) else finished.camber

    @cached_property
    def _at_the_deck(self) -> tuple[Array, Array]:
        camber = self._camber
        if camber.before_deck is None:
            camber = camber_with_a_stop_at_the_deck(self._assessment.structure)
        assert camber.before_deck is not None
        assert camber.after_deck is not None
        return camber.before_deck, camber.after_deck

    @property
    def transfer(self) -> Array:
        return self._camber.transfer

    @property
    def before_deck(self) -> Array:
        return self._at_the_deck[0]

    @property
    def after_deck(self) -> Array:
        return self._at_the_deck[1]

    @property
    def final(self) -> Array:
        return self._camber.final

    @property
    def final_curvature(self) -> Array:
        return self._camber.final_curvature

    def _all_live_load(self) -> tuple[Array, Array, Array]:
        """N, M and the part of M that came from another program."""
        grid = self._assessment.grid
        live = [case for case in self._assessment.structure.moments.cases if case.stage == "live"]
        forces = total_forces(grid, live)
        return forces.N, forces.M, total_given(grid, live)

    @cached_property
    def service(self) -> Array:
        """With all the live load, and cracked where it cracks."""
        assessment = self._assessment
        if assessment.response.service.curvature is not None:
            return assessment.structure.service_beam.deflection(assessment.response.service.curvature)
        finished = assessment.finished
        return self._unknown if isinstance(finished, InputError) else finished.sag(*self._all_live_load())

    @cached_property
    def service_curvature(self) -> Array:
        assessment = self._assessment
        if assessment.response.service.curvature is not None:
            return assessment.response.service.curvature
        finished = assessment.finished
        return self._unknown if isinstance(finished, InputError) else finished.curvature(*self._all_live_load())

    @cached_property
    def transfer_by_the_method(self) -> Array:
        """The one exception: beside an estimate it is that of the gross section, as in a calculation by hand."""
        return self._assessment.structure.transfer_beam.deflection(self._assessment.response.transfer_curvature)
