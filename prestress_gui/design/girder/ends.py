"""Harps or debonds the fewest strands that let the girder be released at the least strength."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from prestress_gui.design.girder.layout import HOLD_DOWN, PITCH, Group, Pairs
from prestress_gui.design.girder.strengths import limit_at
from prestress_gui.engine.formula.terms import Array, Mask, Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.standards.aashto.debonding import rules
from prestress_gui.engine.standards.aashto.flexure.laws import DEBONDED_KAPPA, development_length
from prestress_gui.model.project import Project
from prestress_gui.units.kinds import NUMBER, STEEL_STRESS

_STEEPEST_HARP = 1 / 6
_WEAKEST_USUAL_RELEASE = 27.58  # MPa: 4 ksi. Below that, more harping would save nothing
_OUT_OF_REACH = 100.0
_MARGIN = 1.004  # on the force, since the methods' elastic losses differ a little from the one used here
_KEPT_IN_SERVICE = 0.92  # the most of the tension at transfer that can remain
_LEAST_TENSION = 1e-3  # MPa, in place of a limit of none
_LEAST_FINAL_STRESS = 0.5  # of fpu, for a development length that is long enough
_SLEEVE_STEPS = {"US": 914.4, "SI": 1000.0, "MKS": 1000.0}


@dataclass(frozen=True)
class Release:
    """The bare girder once it is moved onto its bearings, which is no better than on its ends."""

    structure: Structure
    compression: float  # the limits at the strength that is aimed for, both positive
    tension: float
    lasting_tension: float  # more than this would fail in service

    @classmethod
    def of(cls, structure: Structure) -> "Release":
        project = structure.project
        aim = min(structure.concrete.f_ci.value, _WEAKEST_USUAL_RELEASE)
        return cls(
            structure=structure,
            compression=limit_at(project, "transfer_compression", aim),
            tension=limit_at(project, "transfer_tension", aim),
            lasting_tension=limit_at(project, "service_tension") / _KEPT_IN_SERVICE,
        )

    @property
    def transfer_length(self) -> float:
        l_t = self.structure.tendons[0].l_t
        assert l_t
        return float(l_t.value)

    def first_stressed(self, sleeve: float = 0.0) -> float:
        """Where strands with that sleeve do most harm: at their full force, and not before the bearing."""
        return max(sleeve + self.transfer_length, float(self.structure.project.member.overhangs[0]))

    def strength_needed(self, x: float, pairs: Array, y: Array) -> Array:
        """As a share of the one aimed for, for each number of pairs and their height."""
        structure = self.structure
        member = structure.project.member
        placed = structure.tendons[0]
        A = structure.shape.area[0]
        I = structure.shape.inertia[0]
        y_c = structure.shape.centroid[0]
        top = structure.shape.top[0]
        w = structure.bodies[0].unit_weight * A
        M_ends = w * x * (member.length - x) / 2
        M = M_ends - w * member.length * member.overhangs[0] / 2
        n = placed.steel.E_p.value / structure.concrete.E_ci.value
        A_p = 2 * pairs * placed.steel.area.value
        e = y_c - y
        P = _MARGIN * A_p * (placed.stressing.f_pj.value + n * M_ends * e / I) / (1 + n * A_p * (1 / A + e * e / I))
        faces = -P / A + np.outer([y_c - top, y_c], M - P * e) / I
        tension = faces.max(axis=0).clip(min=0)
        needed = np.maximum(-faces.min(axis=0) / self.compression, (tension / max(self.tension, _LEAST_TENSION)) ** 2)
        return np.asarray(needed + _OUT_OF_REACH * (tension > self.lasting_tension))

    def first_that_passes(self, x: float, pairs: Array, y: Array, middle: float) -> int:
        """Or else the best. The ends need not be better than the ``middle``, which no harping can help."""
        worst = self.strength_needed(x, pairs, y)
        return int(np.argmax(worst <= max(1.0, middle, worst.min())))

    def at_the_middle(self, pairs: Pairs, x: float) -> float:
        return float(self.strength_needed(x, np.array([len(pairs.up)]), pairs.up.mean(keepdims=True))[0])


def harped(release: Release, pairs: Pairs) -> list[Group]:
    """The highest pairs in the web, raised to the top row."""
    member = release.structure.project.member
    count = len(pairs.up)
    web = np.flatnonzero(pairs.across < PITCH)[::-1]
    held = member.overhangs[0] + HOLD_DOWN * member.spans[0]
    rise = PITCH * math.floor(min(pairs.top_row - pairs.up[web[0]], _STEEPEST_HARP * held) / PITCH + 1e-6)
    x = min(release.first_stressed(), held)
    raised = np.arange(len(web) + 1)
    y = pairs.up.mean() + raised * rise * (1 - x / held) / count
    chosen = release.first_that_passes(x, np.full(len(y), count), y, release.at_the_middle(pairs, held))
    return [Group(web[:chosen].tolist(), rise=rise)] if chosen else []


def _kept_bonded(project: Project, pairs: Pairs) -> Mask:
    """Besides the outermost pair of each row."""
    if project.checks.edition == 2017:
        return np.zeros(len(pairs.up), dtype=bool)
    section = project.sections[project.member.section]
    is_beside_its_twin = pairs.across < PITCH
    return is_beside_its_twin | rules.under_the_webs(section, pairs.across, pairs.up, debonded_share=1.0)


def _may_be_debonded(project: Project, pairs: Pairs) -> list[int]:
    """Lowest first, and spread along each row. Any number of the first of these is within the edition's rules."""
    edition = project.checks.edition
    shares = rules.SHARES[edition]
    is_kept = _kept_bonded(project, pairs)
    are_next = rules.neighbours(pairs.across, pairs.up)
    allowed: list[int] = []
    for level in np.unique(pairs.up):
        row = np.flatnonzero(pairs.up == level)
        inner = row[np.argsort(-pairs.across[row])][1:]
        most = len(allowed) + int(shares.of_a_row * len(row) + 1e-9)
        for pair in [*inner[::2], *inner[1::2]]:
            alternates = edition == 2017 or not are_next[pair, allowed].any()
            if len(allowed) < most and alternates and not is_kept[pair]:
                allowed.append(int(pair))
    return allowed[: int(shares.of_all * len(pairs.up) + 1e-9)] if shares.of_all else allowed


def _longest_sleeve(structure: Structure) -> float:
    project = structure.project
    longest = rules.LONGEST_SLEEVE * project.member.spans[0]
    if project.checks.edition == 2017:
        return longest
    steel = structure.tendons[0].steel
    kappa = Symbol("kappa", DEBONDED_KAPPA, NUMBER)
    f_pe = Symbol("f_(p e)", _LEAST_FINAL_STRESS * steel.f_pu.value, STEEL_STRESS)
    l_d = float(development_length(SCRATCH, kappa, steel.f_pu, f_pe, steel.diameter, "").value)
    return max(min(longest, project.member.length / 2 - l_d), 0.0)


def _staggered(wanted: list[int], edition: int) -> list[int]:
    """The pairs still in sleeves at each step from the end, with no more ending together than the edition allows."""
    steps = len(wanted) - 1
    for at_the_end in range(wanted[0], -1, -1):
        at_once = int(rules.most_ending_together(edition, 2 * at_the_end) / 2 + 1e-9)
        if at_the_end <= at_once * steps:
            break
    idle = [at_the_end]
    for number in range(1, steps + 1):
        most = min(idle[-1], at_once * (steps - number))
        idle.append(min(max(wanted[number], idle[-1] - at_once), most))
    return idle


def debonded(release: Release, pairs: Pairs) -> list[Group]:
    project = release.structure.project
    order = _may_be_debonded(project, pairs)
    l_t = release.transfer_length
    unit = _SLEEVE_STEPS[project.project.units]
    step = unit * math.ceil(l_t / unit - 1e-6)
    steps = int(_longest_sleeve(release.structure) / step + 1e-6)
    remaining = len(pairs.up) - np.arange(len(order) + 1.0)
    y = (pairs.up.sum() - np.cumsum([0.0, *pairs.up[order]])) / remaining
    middle = release.at_the_middle(pairs, release.first_stressed(steps * step))
    places = [release.first_stressed(number * step) for number in range(steps)]
    wanted = [release.first_that_passes(x, remaining, y, middle) for x in places]
    idle = _staggered([*wanted, 0], project.checks.edition)
    groups = []
    for number, (earlier, later) in enumerate(pairwise(idle), start=1):
        if earlier > later:
            groups.append(Group(order[later:earlier], debond=number * step))
    return groups
