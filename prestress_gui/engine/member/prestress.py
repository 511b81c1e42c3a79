"""What a set of tendon stresses does to the section: a force, and primary and secondary moments."""

from collections.abc import Sequence
from dataclasses import dataclass

from prestress_gui.engine.formula.terms import Symbol, Term, total
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.engine.member.beam import Beam
from prestress_gui.engine.member.solver.forces import BeamForces
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.units.kinds import FORCE, MOMENT


@dataclass(frozen=True)
class Prestress:
    P: Symbol
    M_1: Symbol
    secondary: BeamForces
    moments: list[Term]  # the primary one, and on a redundant beam the secondary one


def prestress(sheet: Worksheet, beam: Beam, stressed: Sequence[tuple[PlacedTendon, Symbol]], label: str) -> Prestress:
    """``label`` is the subscript that tells this state's symbols from another's."""
    zeros = beam.grid.zeros()
    if stressed:
        forces = [(placed.A_p * stress, placed.e) for placed, stress in stressed]
        P = sheet.step(f"P_({label})", "Prestressing force", total(force for force, _ in forces), FORCE)
        M_1 = sheet.step(f"M_(1,{label})", "Primary moment", -total(force * e for force, e in forces), MOMENT)
    else:
        P = sheet.given(f"P_({label})", "Prestressing force", zeros, FORCE, "No tendons")
        M_1 = Symbol(f"M_(1,{label})", zeros, MOMENT)
    if not beam.is_redundant:
        return Prestress(P=P, M_1=M_1, secondary=BeamForces.zero(beam.grid), moments=[M_1])
    secondary = beam.secondary(-P.value, M_1.value)
    source = "Compatibility at the supports"
    M_2 = sheet.given(f"M_(2,{label})", "Secondary moment", secondary.M, MOMENT, source)
    return Prestress(P=P, M_1=M_1, secondary=secondary, moments=[M_1, M_2])
