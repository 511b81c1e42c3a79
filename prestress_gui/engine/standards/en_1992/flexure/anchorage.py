"""How bond anchors pretensioned steel, by 8.10.2. Bond is taken as good, and release as sudden."""

from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.checks.strength.section import StrengthSection
from prestress_gui.engine.formula.terms import Array, Symbol, Term, maximum, minimum
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.engine.response.response import TendonStresses
from prestress_gui.engine.standards.en_1992.clauses import clause
from prestress_gui.engine.standards.en_1992.materials import DesignConcrete
from prestress_gui.engine.standards.en_1992.national import NationalParameters
from prestress_gui.engine.standards.en_1992.service.limits import early_tensile_strength
from prestress_gui.engine.tendon.placed import stressed_extent
from prestress_gui.units.kinds import CONCRETE_STRESS, DIMENSION, NUMBER, STEEL_STRESS

_STRONGEST_IN_BOND = 60.0  # MPa


@dataclass(frozen=True)
class _Surface:
    alpha_2: float
    eta_p1: float  # at release
    eta_p2: float  # at the ultimate limit state


_STRAND = _Surface(alpha_2=0.19, eta_p1=3.2, eta_p2=1.2)
_INDENTED_WIRE = _Surface(alpha_2=0.25, eta_p1=2.7, eta_p2=1.4)


@dataclass(frozen=True)
class Anchorage:
    l_pt2: Symbol
    f_bpd: Symbol
    alpha_2: Symbol

    def stress(self, l_b: Symbol, f_pe: Symbol, diameter: Symbol) -> Term:
        """The most that a length of bond can hold, by figure 8.17."""
        beyond = maximum(l_b - self.l_pt2, 0) * self.f_bpd / (self.alpha_2 * diameter)
        return f_pe * minimum(l_b / self.l_pt2, 1) + beyond


class Bonding:
    """The concrete's side of it, which every pretensioned tendon shares."""

    def __init__(self, concrete: DesignConcrete) -> None:
        life = concrete.body.life
        assert life
        terms = concrete.terms
        f_ctmi = early_tensile_strength(concrete.sheet, concrete.f_ctm, terms.f_c, terms.f_ci, life.first.value)
        self._at_release = concrete.design_tensile("f_(c t d,i#)", "Design tensile strength at release", f_ctmi)
        if concrete.f_ck.value <= _STRONGEST_IN_BOND:
            self._mature = concrete.f_ctd
            return
        title = "Highest strength that counts for bond"
        f_ck = concrete.sheet.given("f_(c k,b#)", title, _STRONGEST_IN_BOND, CONCRETE_STRESS, clause("8.10.2.3(3)"))
        f_ctm = concrete.mean_tensile("f_(c t m,b#)", "Its mean tensile strength", f_ck)
        self._mature = concrete.design_tensile("f_(c t d,b#)", "Its design tensile strength", f_ctm)

    def anchorage(self, sheet: Worksheet, stresses: TendonStresses) -> Anchorage:
        """An entered transfer length stands for the basic transmission length."""
        placed = stresses.placed
        tag = placed.tag
        name = placed.tendon.name
        surface = _STRAND if placed.steel.steel.kind == "strand" else _INDENTED_WIRE
        source = clause("8.10.2.2")
        alpha_2 = sheet.given(f"alpha_(2{tag})", f"{name}: factor for its shape", surface.alpha_2, NUMBER, source)
        if entered := placed.tendon.transfer_length:
            l_pt = sheet.given(f"l_(p t{tag})", "Transmission length", float(entered), DIMENSION)
        else:
            greatest = float(stresses.transfer[placed.acts].max())
            sigma = sheet.given(f"sigma_(p m 0{tag})", "Its stress after release", greatest, STEEL_STRESS, "Losses")
            bond = surface.eta_p1 * self._at_release
            f_bpt = sheet.step(f"f_(b p t{tag})", "Bond stress at release", bond, CONCRETE_STRESS, source)
            length = 1.25 * alpha_2 * placed.steel.diameter * sigma / f_bpt
            l_pt = sheet.step(f"l_(p t{tag})", "Transmission length", length, DIMENSION, source)
        l_pt2 = sheet.step(f"l_(p t 2{tag})", "Its upper value", 1.2 * l_pt, DIMENSION, source)
        bond = surface.eta_p2 * self._mature
        f_bpd = sheet.step(f"f_(b p d{tag})", "Bond strength", bond, CONCRETE_STRESS, clause("8.10.2.3"))
        return Anchorage(l_pt2=l_pt2, f_bpd=f_bpd, alpha_2=alpha_2)


def shares_transmitted(section: StrengthSection, national: NationalParameters) -> list[Array]:
    """Of each tendon's force, over the grid. Pretensioned steel builds it up over the upper transmission length."""
    structure = section.structure
    bonding = None
    shares = []
    for stresses in section.tendons:
        placed = stresses.placed
        share = placed.share
        if placed.tendon.is_pretensioned:
            bonding = bonding or Bonding(DesignConcrete(structure.bodies[0], national))
            start, end = stressed_extent(placed.stressing)
            bonded = np.minimum(structure.grid.x - start, end - structure.grid.x)
            share = (bonded / bonding.anchorage(SCRATCH, stresses).l_pt2.value).clip(0, 1)
        shares.append(share)
    return shares
