"""How far each check is past its limit, in each reach of the member. An excess of zero or less passes."""

from typing import NamedTuple

import numpy as np

from prestress_gui.design.optimise.reaches import Reaches
from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.findings import DesignCheck
from prestress_gui.engine.checks.stresses.check import Check
from prestress_gui.engine.checks.verdict import AnyCheck
from prestress_gui.engine.formula.terms import Array
from prestress_gui.units.kinds import CONCRETE_STRESS

_LEAST_STRESS = 2.0  # MPa; a limit may be zero


class Rule(NamedTuple):
    """Names a row of excesses. Those of one ``key`` and ``subject`` make up a check."""

    key: str
    subject: str = ""
    part: str = ""
    is_detailing: bool = False


Excesses = dict[Rule, Array]


def rule_of(check: AnyCheck) -> Rule:
    return Rule(check.key, (check.tendon or "") if isinstance(check, Check) else check.kind.base)


class Margins:
    """Each check is divided by the size that it first had, which keeps it as linear as the stresses are."""

    def __init__(self, reaches: Reaches) -> None:
        self._reaches = reaches
        self._sizes: dict[Rule, float] = {}

    def _size(self, check: AnyCheck) -> float:
        size = abs(check.limit) if isinstance(check, Check) else max(abs(check.demand), abs(check.capacity))
        if check.kind is CONCRETE_STRESS:
            size = max(size, _LEAST_STRESS)
        return self._sizes.setdefault(rule_of(check), size) if size else 1.0

    def excess(self, check: AnyCheck) -> float:
        if isinstance(check, DesignCheck):
            return (check.demand - check.capacity) / self._size(check)
        return (check.limit - check.stress if check.is_compression else check.stress - check.limit) / self._size(check)

    def _of_the_concrete(self, analysis: Analysis) -> Excesses:
        grid = analysis.structure.grid
        concrete = analysis.verdict.concrete
        sizes = {check.key: self._size(check) for check in concrete.checks}
        curves: Excesses = {}
        for candidate in concrete.candidates:
            state = candidate.state
            excess = (candidate.sense * state.stress - candidate.allowed.stress) / sizes.get(candidate.key, 1.0)
            if state.counts is not None:
                excess = np.where(state.counts, excess, -np.inf)
            rule = Rule(candidate.key, part=state.face)
            curves[rule] = np.maximum(excess, curves.get(rule, excess))
        return {rule: self._reaches.greatest(grid.x[grid.mesh], curve[grid.mesh]) for rule, curve in curves.items()}

    def excesses(self, analysis: Analysis) -> Excesses:
        """With each check's own worst too, which may lie between the mesh's points."""
        found = self._of_the_concrete(analysis)

        def add(rule: Rule, excess: Array) -> None:
            found[rule] = np.maximum(excess, found.get(rule, excess))

        for check in analysis.all_checks:
            add(rule_of(check), np.array([self.excess(check)]))
            if isinstance(check, DesignCheck) and (along := check.along):
                excess = (along.demand - along.capacity) / self._size(check)
                if along.counts is not None:
                    excess = np.where(along.counts, excess, -np.inf)
                part = check.title if check.key in ("flexure", "deflection") else "along"
                add(rule_of(check)._replace(part=part), self._reaches.greatest(along.x, excess))
        return found
