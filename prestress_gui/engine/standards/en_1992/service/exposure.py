"""Table 7.1N: what each exposure class asks of cracks."""

from collections.abc import Sequence
from dataclasses import dataclass

from prestress_gui.engine.checks.combinations import Combination
from prestress_gui.engine.standards.en_1992.clauses import clause
from prestress_gui.engine.standards.en_1992.combinations import Combinations
from prestress_gui.engine.standards.en_1992.national import NationalParameters
from prestress_gui.model.options import Exposure


@dataclass(frozen=True)
class WidthLimit:
    width: float
    under: Sequence[Combination]


@dataclass(frozen=True)
class CrackRules:
    reinforced: WidthLimit  # also where the tendons are unbonded
    bonded: WidthLimit | None  # None where decompression takes its place
    decompression: Sequence[Combination] | None
    source: str


def crack_rules(exposure: Exposure, combinations: Combinations, national: NationalParameters) -> CrackRules:
    """The table has no row for frost or chemical attack, so those classes take its strictest."""
    source = clause(f"table 7.1N, {exposure}")
    frequent = combinations.frequent()
    quasi_permanent = combinations.quasi_permanent()
    bonded = WidthLimit(national.width_with_bonded_tendons, frequent)
    if exposure in ("X0", "XC1"):
        reinforced = WidthLimit(national.width_if_dry, quasi_permanent)
        return CrackRules(reinforced=reinforced, bonded=bonded, decompression=None, source=source)
    reinforced = WidthLimit(national.width_if_exposed, quasi_permanent)
    if exposure.startswith("XC"):
        return CrackRules(reinforced=reinforced, bonded=bonded, decompression=quasi_permanent, source=source)
    if exposure.startswith(("XF", "XA")):
        source += " taken as XD"
    return CrackRules(reinforced=reinforced, bonded=None, decompression=frequent, source=source)
