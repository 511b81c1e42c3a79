"""The whole analysis: a project in, every result out."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.cautions import analysis_cautions, input_cautions
from prestress_gui.engine.checks import Check, check_concrete, check_tendon
from prestress_gui.engine.grid import CELLS_PER_SPAN, Indices
from prestress_gui.engine.methods import find_method
from prestress_gui.engine.methods.protocol import LossMethod
from prestress_gui.engine.stages import Fibres, Stage, at_transfer, in_service, in_the_long_term
from prestress_gui.engine.structure import Structure, build_structure
from prestress_gui.engine.tendon_stresses import TendonStresses, tendon_stresses
from prestress_gui.engine.terms import Array, Mask
from prestress_gui.engine.worksheet import Workbook
from prestress_gui.errors import InputError, Problem
from prestress_gui.model.consistency import require_consistent
from prestress_gui.model.project import Project
from prestress_gui.units.kinds import LENGTH


@dataclass(frozen=True)
class Analysis:
    """Arrays are over ``structure.grid``; ``stations`` picks out the places that were asked for."""

    structure: Structure
    method: LossMethod
    tendons: list[TendonStresses]
    transfer: Stage
    final: Stage
    service: Fibres
    limits: Workbook
    checks: list[Check]
    warnings: list[Problem]
    stations: Indices

    @property
    def project(self) -> Project:
        return self.structure.project

    @property
    def x(self) -> Array:
        return self.structure.grid.x

    @property
    def is_cracked(self) -> Mask:
        """Where the member's uncracked stress in service passes its tensile strength."""
        tension = np.maximum(self.service["top"].value, self.service["bottom"].value)
        cracked: Mask = tension > self.structure.concrete.f_ct.value
        return cracked


def standard_stations(project: Project) -> list[float]:
    member = project.member
    ends, divisions = member.span_ends, project.output.divisions
    inside = [
        start + span * part / divisions
        for start, span in zip(ends, member.spans, strict=False)
        for part in range(divisions)
    ]
    return [0.0] * bool(member.overhangs[0]) + inside + [ends[-1]] + [member.length] * bool(member.overhangs[1])


def analyse(
    project: Project, method: str | None = None, at: Sequence[float] | None = None, cells_per_span: int = CELLS_PER_SPAN
) -> Analysis:
    require_consistent(project)
    loss_method = find_method(project.losses.method if method is None else method)
    places = np.array([project.member.snapped(x) for x in (standard_stations(project) if at is None else at)])
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            return _analyse(build_structure(project, places, cells_per_span), loss_method)
    except (ArithmeticError, np.linalg.LinAlgError):
        raise InputError.at(
            (), "the sizes are too far out of scale with each other to compute; check the units"
        ) from None


def _analyse(structure: Structure, method: LossMethod) -> Analysis:
    estimate = method.estimate(structure) if structure.tendons else None
    losses = estimate.tendons if estimate else []
    tendons = [tendon_stresses(structure, *pair) for pair in zip(structure.tendons, losses, strict=True)]
    _require_stress_to_remain(structure, tendons)
    transfer = at_transfer(structure, tendons)
    final = in_the_long_term(structure, tendons, transfer)
    service = in_service(structure, final)

    limits, stages = Workbook(), {"transfer": transfer.fibres, "final": final.fibres, "service": service}
    checks = [check for tendon in tendons for check in check_tendon(limits, structure, tendon)]
    checks += check_concrete(limits, structure, stages)
    warnings = [
        *analysis_cautions(structure, stages),
        *(estimate.warnings if estimate else []),
        *input_cautions(structure.project),
    ]
    return Analysis(
        structure, method, tendons, transfer, final, service, limits, checks, warnings, _station_sides(structure)
    )


def _require_stress_to_remain(structure: Structure, tendons: Sequence[TendonStresses]) -> None:
    for index, tendon in enumerate(tendons):
        lowest = np.minimum(tendon.transfer.value, tendon.final.value)
        x, slack = structure.grid.peak(-lowest, tendon.placed.acts)
        if slack >= 0:
            where = structure.project.display.text(x, LENGTH)
            cause = f"loses all its stress at x = {where}; check its friction, its size and the section's"
            raise InputError.at(("tendons", index), cause)


def _station_sides(structure: Structure) -> Indices:
    """At a step: the weaker section, else the side that has the tendon, else the one with the greater moment."""
    sides = structure.grid.station_sides
    steel = sum((tendon.A_p.value for tendon in structure.tendons), structure.grid.zeros())
    moment = sum((M.value for M in structure.moments.by_stage.values()), structure.grid.zeros())
    chosen: Indices = sides[0]
    for preference in (abs(moment), steel, -structure.shape.inertia):  # the last has the final say
        left, right = preference[sides]
        chosen = np.where(np.isclose(left, right, rtol=1e-6), chosen, np.where(left > right, *sides))
    return chosen
