"""The closed form for one concrete and one interval, by Youakim and Ghali, printed as a check on the four steps."""

from prestress_gui.engine.equilibrium.causes import Causes
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.equilibrium.steps.step import StepSolution
from prestress_gui.engine.member.structure import Structure
from prestress_gui.units.kinds import DIMENSION, NUMBER, STEEL_STRESS

_SOURCE = "Youakim and Ghali"


def record_closed_form(structure: Structure, solid: Solid, interval: StepSolution, causes: Causes) -> None:
    sheet = structure.along.new("The same in closed form")
    stiffness = interval.stiffness
    section = stiffness.section
    h = sheet.step("h", "Depth", solid.bottom - solid.top, DIMENSION)
    k_A = sheet.step("k_A", "Share of the area", solid.A / section.A, NUMBER, _SOURCE)
    k_I = sheet.step("k_I", "Share of the second moment", solid.I / section.I, NUMBER, _SOURCE)
    k_cc = sheet.step("k_(c c)", "Coupling", solid.A * (solid.z - section.z) * h / section.I, NUMBER, _SOURCE)
    if len(structure.tendons) != 1 or not stiffness.bonded:
        return

    placed = structure.tendons[0]
    E_p = placed.steel.E_p
    y_ps = sheet.step("y_(p s)", "Steel below the age-adjusted centroid", placed.e - section.z, DIMENSION)
    relief = 1 - E_p / stiffness.E * placed.A_p * (1 / section.A + y_ps**2 / section.I)
    k_ps = sheet.step("k_(p s)", "Share of the relaxation that is lost", relief, NUMBER, _SOURCE)
    if structure.service_beam.is_redundant:
        return

    free = interval.free[solid]
    R_p = causes.in_row(interval.relaxation[interval.groups[0]], "relaxation")
    strain = k_A * free.strain + y_ps * (k_I * free.curvature + k_cc * free.strain / h)
    sheet.step("Delta f_p", "Change in the tendon", E_p * strain - k_ps * R_p, STEEL_STRESS, _SOURCE)
