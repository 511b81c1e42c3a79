"""Every method on one member."""

from collections.abc import Iterable
from dataclasses import dataclass

from prestress_gui.engine.analysis import Analysis, apply_method
from prestress_gui.engine.checks.cover import placement_flags
from prestress_gui.engine.checks.findings import DesignCheck
from prestress_gui.engine.checks.verdict import AnyCheck
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.response import LossMethod
from prestress_gui.errors import InputError, Problem
from prestress_gui.units.kinds import CONCRETE_STRESS, LENGTH


@dataclass(frozen=True)
class Comparison:
    analyses: dict[str, Analysis]
    refusals: dict[str, InputError]  # of those that cannot apply

    @property
    def skipped(self) -> dict[str, str]:
        return {name: str(error) for name, error in self.refusals.items()}


def compare(shared: Structure, methods: Iterable[LossMethod] = METHODS.values()) -> Comparison:
    analyses = {}
    refusals = {}
    for method in methods:
        try:
            analyses[method.id] = apply_method(shared, method)
        except InputError as error:
            refusals[method.id] = error.with_traceback(None)
    return Comparison(analyses, refusals)


def governing_fibre(analysis: Analysis, point: int) -> tuple[str, float]:
    """The member's face that is nearest to cracking in the long term, with or without live load, and its stress."""
    stages = (analysis.service.uncracked, analysis.final.fibres)
    return max(
        ((face, float(fibres[face][point])) for fibres in stages for face in ("bottom", "top")),
        key=lambda pair: pair[1],
    )


def counterpart(analysis: Analysis) -> Analysis | None:
    """For an estimate, the analysis by equilibrium; for that, the standard's own estimate."""
    other = "aaem" if analysis.method.is_estimate else analysis.standard.defaults.method
    return compare(analysis.shared, [METHODS[other]]).analyses.get(other)


@dataclass(frozen=True)
class _Tension:
    check: AnyCheck
    stress: float
    limit: float


def _tensions(analysis: Analysis, with_decompression: bool) -> dict[str, _Tension]:
    found = {
        check.key: _Tension(check=check, stress=check.stress, limit=check.limit)
        for check in analysis.checks
        if check.key.endswith("tension")
    }
    if with_decompression and (judged := _decompression(analysis)):
        found[judged.key] = _Tension(check=judged, stress=judged.demand, limit=judged.capacity)
    return found


def _decompression(analysis: Analysis) -> DesignCheck | None:
    return next((check for check in analysis.findings.checks if check.key == "decompression"), None)


def hidden_tension(analysis: Analysis, other: Analysis | None) -> list[Problem]:
    """Each check of tension or decompression that the estimate passes and equilibrium fails."""
    if other is None:
        return []
    estimate, true = (analysis, other) if analysis.method.is_estimate else (other, analysis)
    # The counterpart's design checks are slow to make, and only decompression needs them.
    with_decompression = _decompression(analysis) is not None
    passed = {key: found for key, found in _tensions(estimate, with_decompression).items() if found.check.passes}
    show = analysis.project.display.text
    return [
        Problem(
            (),
            f"{found.check.title} passes by {estimate.method.title}, at {show(passed[key].stress, CONCRETE_STRESS)}, "
            f"but fails by equilibrium ({true.method.title.lower()}): {show(found.stress, CONCRETE_STRESS)} at "
            f"x = {show(found.check.x, LENGTH)}, against a limit of {show(found.limit, CONCRETE_STRESS)}",
        )
        for key, found in _tensions(true, with_decompression).items()
        if not found.check.passes and key in passed
    ]


def all_warnings(analysis: Analysis, other: Analysis | None = None) -> list[Problem]:
    """``other`` is its counterpart, if that is already known."""
    return [
        *hidden_tension(analysis, other or counterpart(analysis)),
        *(flag.problem for flag in placement_flags(analysis.shared)),
        *analysis.warnings,
    ]
