"""The member's transformed section during one step, and its change of strain, worked on a sheet."""

from collections.abc import Mapping
from dataclasses import dataclass

from prestress_gui.engine.equilibrium.causes import summed
from prestress_gui.engine.equilibrium.rigidity import Plane, Rigidity, about_centroid
from prestress_gui.engine.equilibrium.solids import Solid
from prestress_gui.engine.formula.terms import Array, Symbol, Term, total
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.engine.member.beam import Beam
from prestress_gui.engine.member.solver.forces import SectionStiffness
from prestress_gui.engine.section.transformed import Piece, Transformed, combine
from prestress_gui.engine.tendon.placed import PlacedTendon
from prestress_gui.units.kinds import AREA, CURVATURE, DIMENSION, FORCE, INERTIA, MOMENT, STEEL_STRESS, STRAIN


@dataclass(frozen=True)
class Deformation:
    """A change of strain, with its working on a sheet."""

    strain: Symbol
    curvature: Symbol
    sliding: dict[int, Symbol]
    plane: Plane  # the same in bare numbers

    def at(self, depth: Term) -> Term:
        return self.strain + self.curvature * depth

    def of_all_causes(self) -> "Deformation":
        """The same symbols, with their rows added up. Its ``plane`` keeps them."""

        def added_up(symbol: Symbol) -> Symbol:
            return symbol.with_value(summed(symbol.value))

        sliding = {index: added_up(change) for index, change in self.sliding.items()}
        return Deformation(added_up(self.strain), added_up(self.curvature), sliding, self.plane)


class Stiffness(Rigidity):
    """Transformed into the material of the first solid."""

    def __init__(
        self,
        sheet: Worksheet,
        moduli: Mapping[Solid, Symbol],
        tendons: Mapping[int, PlacedTendon],
        beam: Beam | None,
        is_age_adjusted: bool = False,
        steel: Array | None = None,
    ) -> None:
        """``tendons`` are those already anchored or bonded. With no ``beam``, nothing restrains the strains.

        ``steel`` is their ``bonded_steel``. If it is given, the section is found from it, and is not recorded.
        """
        self.moduli = moduli
        self.tendons = tendons
        self.E = next(iter(moduli.values()))
        self.bonded = {index: placed for index, placed in tendons.items() if placed.tendon.is_bonded}

        pattern, noun = ("overline({})", "age-adjusted") if is_age_adjusted else ("{}_t", "transformed")
        if steel is None:
            self.section = combine(sheet, self._pieces(), pattern, noun)
        else:
            self.section = self._unrecorded(steel, pattern)
        E = self.E.value
        super().__init__(
            SectionStiffness(EA=E * self.section.A.value, z=self.section.z.value, EI=E * self.section.I.value),
            unbonded={index: placed for index, placed in tendons.items() if index not in self.bonded},
            beam=beam,
        )

    def _unrecorded(self, steel: Array, pattern: str) -> Transformed:
        integrals = steel
        for solid, E in self.moduli.items():
            integrals = integrals + E.value * solid.integrals
        A, z, I = about_centroid(integrals / self.E.value)
        return Transformed(
            A=Symbol(pattern.format("A"), A, AREA),
            z=Symbol(pattern.format("z"), z, DIMENSION),
            I=Symbol(pattern.format("I"), I, INERTIA),
        )

    def _pieces(self) -> list[Piece]:
        pieces: list[Piece] = []
        for solid, E in self.moduli.items():
            if pieces:
                pieces.append(Piece(area=E / self.E * solid.A, depth=solid.z, inertia=E / self.E * solid.I))
            else:
                pieces.append(Piece(area=solid.A, depth=solid.z, inertia=solid.I))
            pieces += [Piece(area=layer.E / self.E * layer.A, depth=layer.z) for layer in solid.layers]
        for placed in self.bonded.values():
            pieces.append(Piece(area=placed.steel.E_p / self.E * placed.A_p, depth=placed.e))
        return pieces

    def deform(
        self,
        sheet: Worksheet,
        N: Term,
        M: Term,
        load_offset: Array | float = 0.0,
        relaxation: Mapping[int, Array] | None = None,
    ) -> Deformation:
        """Solves for the supports and the sliding tendons, and then works the section with their forces."""
        solved = self.plane(N.value, M.value, load_offset, relaxation)
        if sheet is SCRATCH:
            return self.record(sheet, solved)
        sliding = self._record_sliding(sheet, solved)
        if sliding:
            forces = {index: placed.A_p * sliding[index] for index, placed in self.unbonded.items()}
            N = N - total(forces.values())
            M = M - total(forces[index] * placed.e for index, placed in self.unbonded.items())
        if self.compatibility:
            source = "Compatibility at the supports"
            N_2, M_2 = self.compatibility.redundants.N_and_M(solved.redundants)
            if self.compatibility.redundants.has_tension:
                N = N + sheet.given("Delta N_2", "Force that the supports add", N_2, FORCE, source)
            M = M + sheet.given("Delta M_2", "Moment that the supports add", M_2, MOMENT, source)
        section = self.section
        kappa = sheet.step("Delta kappa", "Change of curvature", (M - N * section.z) / (self.E * section.I), CURVATURE)
        strain = N / (self.E * section.A) - kappa * section.z
        epsilon = sheet.step("Delta epsilon", "Change of strain at z = 0", strain, STRAIN)
        return Deformation(strain=epsilon, curvature=kappa, plane=solved, sliding=sliding)

    def record(self, sheet: Worksheet, solved: Plane, mark: str = "", source: str = "") -> Deformation:
        """A strain that was solved for, as symbols."""
        return Deformation(
            strain=sheet.given(f"Delta epsilon_{mark}", "Added strain at z = 0", solved.strain, STRAIN, source),
            curvature=sheet.given(f"Delta kappa_{mark}", "Added curvature", solved.curvature, CURVATURE, source),
            plane=solved,
            sliding=self._record_sliding(sheet, solved),
        )

    def _record_sliding(self, sheet: Worksheet, plane: Plane) -> dict[int, Symbol]:
        changes = {}
        for index, placed in self.unbonded.items():
            name = f"Delta f_(p{placed.tag})"
            title = f"Change in {placed.tendon.name}"
            changes[index] = sheet.given(name, title, plane.sliding[index], STEEL_STRESS, "Mean strain along it")
        return changes
