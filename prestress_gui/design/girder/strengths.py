"""The least concrete strengths that a design's stresses allow.

A new analysis for each strength would slow a sweep several times over, so most are judged from the design's own.
"""

import numpy as np

from prestress_gui.design.concrete_strength import failures_at_stressing, least_strength
from prestress_gui.design.stirrups import shear_of
from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.rules import Remedy
from prestress_gui.engine.checks.stresses.limits import allowed_by_standard
from prestress_gui.engine.formula.terms import Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH
from prestress_gui.engine.standards import standard_of
from prestress_gui.model.project import Project
from prestress_gui.units.kinds import CONCRETE_STRESS

_WEAKEST_FINAL = 27.57  # MPa: the 4 ksi of AASHTO, 5.4.2.1
_WEAKEST_AT_TRANSFER = 10.0
_STRONGEST = 139.5
_TOO_CLOSE_TO_TELL = 0.005  # of the limit on compression; so near to it, an analysis confirms the strength
_MODULUS_POWERS = {"aashto-2012": 0.5, "aashto-2015": 0.33}  # of the strength
_FACES = ("top", "bottom")  # of the girder itself


def limit_at(project: Project, key: str, strength: float | None = None) -> float:
    """With the project's strengths, or with ``strength`` for both."""
    concrete = project.concretes[project.concrete_name]
    strengths = {name: Symbol(name, strength or getattr(concrete, name), CONCRETE_STRESS) for name in ("fc", "fci")}
    standard = standard_of(project)
    found = standard.concrete_limits()[key]
    return allowed_by_standard(SCRATCH, key, standard.title, found, strengths, CONCRETE_STRESS).stress


def least_at_transfer(analysis: Analysis) -> float | None:
    """Stronger concrete is stiffer, and so leaves a little more force in the strands; that is allowed for."""
    project = analysis.project
    section = analysis.structure.section
    f_ci = analysis.structure.concrete.f_ci.value
    concrete = project.concretes[project.concrete_name]
    formula = concrete.modulus_formula or standard_of(project).defaults.models.modulus_formula
    released = np.array([analysis.transfer.fibres[face] for face in _FACES])
    M = analysis.structure.moments.by_stage["transfer"].value
    from_strands = released - M * np.array([-section.c_t.value, section.c_b.value]) / section.I.value
    lost = sum(tendon.placed.A_p.value * tendon.losses["elastic"] for tendon in analysis.tendons)
    share = lost / np.maximum(analysis.transfer.force, 1.0)
    # On its bearings, a girder with overhangs has less of its weight to hold the prestress down.
    instants = [instant for instant in analysis.response.instants if instant.is_judged_as_transfer]
    stresses = np.array([[instant.fibres[face] for face in _FACES] for instant in instants])

    def excess(strength: float) -> float:
        """Over the limit on compression."""
        flexibility = (f_ci / strength) ** _MODULUS_POWERS[formula]
        changed = stresses + from_strands * share * (1 - flexibility) / (1 + share * flexibility)
        compression = limit_at(project, "transfer_compression", strength)
        tension = limit_at(project, "transfer_tension", strength)
        return float(max(-changed.min() - compression, changed.max() - tension)) / compression

    lowest = _WEAKEST_AT_TRANSFER
    while found := least_strength(project.project.units, lowest, _STRONGEST, lambda strength: excess(strength) <= 0):
        if excess(found) < -_TOO_CLOSE_TO_TELL or not failures_at_stressing(project, found):
            break
        lowest = 1.001 * found
    return found


def _sizes_in_service(analysis: Analysis) -> dict[str, float]:
    """By each limit's key, the girder's own worst stress. The check of tension may be the deck's."""
    mesh = analysis.structure.grid.mesh
    service = analysis.verdict.service
    sizes = {"service_tension": max(float(service.greatest(face).value[mesh].max()) for face in _FACES)}
    for check in analysis.checks:
        if Remedy.STRENGTH in check.rule.remedies and check.fibre in _FACES:
            sizes[check.key] = check.sense * check.demand
    return sizes


def least_final(analysis: Analysis, at_transfer: float) -> float | None:
    """For the stresses as found, and for the web in shear."""
    project = analysis.project
    sizes = _sizes_in_service(analysis)

    def passes(strength: float) -> bool:
        return all(size <= limit_at(project, key, strength) for key, size in sizes.items())

    for_the_web = shear_of(analysis).resistance.least_concrete_strength or 0.0
    return least_strength(project.project.units, max(_WEAKEST_FINAL, at_transfer, for_the_web), _STRONGEST, passes)
