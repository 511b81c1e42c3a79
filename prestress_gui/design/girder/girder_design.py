"""The fewest strands that a girder needs, and what follows from them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_gui.design.girder.bare_girder import bare_girder, library_girder
from prestress_gui.design.girder.ends import Release, debonded, harped
from prestress_gui.design.girder.layout import grid_pairs, with_strands
from prestress_gui.design.girder.midspan import Trials, try_every_count
from prestress_gui.design.girder.stirrups import with_even_stirrups, with_zoned_stirrups
from prestress_gui.design.girder.strengths import least_at_transfer, least_final, limit_at
from prestress_gui.engine.analysis import Analysis, analyse
from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.formula.terms import Array
from prestress_gui.errors import InputError
from prestress_gui.model.design_brief import DesignBrief
from prestress_gui.model.project import Project

_NEEDS = ("service_tension", "flexure", "minimum_reinforcement")  # what more strands can mend
_MOST_FURTHER_TRIES = 6
_TENSION_SCALE = 1.0  # MPa, to measure tension by where less than this is allowed


@dataclass(frozen=True)
class Design:
    """If no number of strands is enough, the analysis is of the nearest."""

    brief: DesignBrief
    analysis: Analysis  # with one station, at midspan, and without stirrups
    has_enough_strands: bool
    governs: str  # the key of the check that two fewer strands fail; empty for the fewest possible

    def count(self, kind: str = "") -> int:
        """Of all the strands, or of the "Harped" or the "Debonded"."""
        return sum(tendon.strands for tendon in self.analysis.project.tendons if tendon.name.startswith(kind))

    @property
    def total_loss(self) -> float:
        at = self.analysis.stations[0]
        return sum(t.placed.tendon.strands * float(t.losses["total"][at]) for t in self.analysis.tendons) / self.count()

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.analysis.all_checks if not check.passes]

    @cached_property
    def least_fci(self) -> float | None:
        return least_at_transfer(self.analysis)

    @cached_property
    def least_fc(self) -> float | None:
        return least_final(self.analysis, self.least_fci) if self.least_fci else None

    @cached_property
    def checked(self) -> Analysis:
        """An ordinary analysis of the design with its stirrups, with one station at midspan."""
        midspan = [self.analysis.project.member.main_midspan]
        if self.brief.stirrup_zones:
            # Zones move the points that are checked, which can tip a check that only just passed.
            zoned = analyse(with_zoned_stirrups(self.analysis), at=midspan)
            if zoned.passes or self.failures:
                return zoned
        return analyse(with_even_stirrups(self.analysis), at=midspan)

    @property
    def project(self) -> Project:
        return self.checked.project


def _shortfall(analysis: Analysis) -> str:
    """The key of the first failure that more strands can mend, if any."""
    for check in analysis.all_checks:
        if not check.passes and check.key in _NEEDS and check.fibre in (None, "bottom"):
            return check.key
    return ""


def _trial_ratios(bare: Project, trials: Trials) -> Array:
    """A row for each of the needs, and a column for each number of pairs. Above 1 fails."""
    limit = limit_at(bare, "service_tension")
    tension = 1 + (trials.tension - limit) / max(limit, _TENSION_SCALE)
    return np.array([tension, trials.flexure, trials.minimum_reinforcement])


def design(brief: DesignBrief) -> Design:
    bare = bare_girder(brief)
    name, section, webs = library_girder(brief.girder)
    if brief.ends == "harped" and webs.count > 1:
        raise InputError.at(("ends",), f"is harped, but {name} has no central web to harp in")
    pairs = grid_pairs(section)
    relieve = harped if brief.ends != "debonded" and webs.count == 1 else debonded
    trials = try_every_count(bare, pairs)
    release = Release.of(trials.structure)

    def analysed(count: int) -> Analysis:
        chosen = pairs.first(count)
        return analyse(with_strands(bare, chosen, relieve(release, chosen)), at=[bare.member.main_midspan])

    ratios = _trial_ratios(bare, trials)
    worst = ratios.max(axis=0)
    enough = np.flatnonzero(worst <= 1) + 1
    governs = _NEEDS[int(ratios[:, enough[0] - 2].argmax())] if len(enough) and enough[0] > 1 else ""
    first = None
    for count in enough[: 1 + _MOST_FURTHER_TRIES]:
        analysis = analysed(int(count))
        shortfall = _shortfall(analysis)
        if not shortfall:
            return Design(brief=brief, analysis=analysis, has_enough_strands=True, governs=governs)
        first = first or analysis
        governs = shortfall
    nearest = first or analysed(int(worst.argmin()) + 1)
    return Design(brief=brief, analysis=nearest, has_enough_strands=False, governs=_shortfall(nearest) or governs)
