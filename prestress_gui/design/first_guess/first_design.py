"""Tries a few amounts of steel on a new member, and keeps the lightest that passes, or else the nearest to it."""

import math
from collections.abc import Callable, Iterator
from itertools import product

from prestress_gui.comparison.methods import counterpart, hidden_tension
from prestress_gui.design.first_guess import steel
from prestress_gui.design.first_guess.answers import OFFERS, Answers
from prestress_gui.design.first_guess.outline import (
    STRAND,
    deck_sizes,
    is_precast,
    strand_name,
    strengths,
    without_steel,
)
from prestress_gui.design.girder.girder_design import design
from prestress_gui.editing.draft import copied
from prestress_gui.engine.analysis import Analysis, analyse
from prestress_gui.engine.section.gross import gross_properties
from prestress_gui.errors import InputError
from prestress_gui.model.design_brief import DesignBrief
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.validation import validate, validated
from prestress_gui.units import kinds

_LEAST_PRECOMPRESSION = 1.0  # MPa
_MOST_PRECOMPRESSION = 14.0
_EFFECTIVE_STRESS = 1100.0
_GROWTH = 1.12  # from one number of strands to the next
_MOST_ADJUSTMENTS = 3  # of the jacking stress and the stirrups
_DRAPES = (1.0, 0.8)
_BAR_SHARES = (0.002, 0.004, 0.006)  # of the section's area, at each face


def _strand_counts(bare: Project) -> Iterator[int]:
    area = gross_properties(bare.sections[bare.member.section]).area
    for_one_mpa = area / (_EFFECTIVE_STRESS * bare.steels[STRAND].area)
    count = max(math.ceil(_LEAST_PRECOMPRESSION * for_one_mpa), 2)
    yield count
    while (count := math.ceil(count * _GROWTH)) <= _MOST_PRECOMPRESSION * for_one_mpa:
        yield count


def _badness(analysis: Analysis) -> float:
    """How far its failures are past their limits, all together."""
    return sum((check.ratio or 1.2) - 1 for check in analysis.all_checks if not check.passes)


def _tried(answers: Answers, bare: Project, strands: int, drape: float, bar_share: float) -> Analysis:
    data = copied(bare.to_data())
    data["tendons"] = [steel.tendon(answers, bare, strands, drape)]
    if layers := steel.bars(answers, bare, bar_share):
        data["sections"][bare.member.section]["rebar"] = layers
    analysis = analyse(validate(data))
    for _ in range(_MOST_ADJUSTMENTS):
        before = copied(data)
        excess = max(check.ratio or 0.0 for check in analysis.checks if check.tendon)
        if excess > 1 + 1e-9:
            data["tendons"][0]["jacking"] = math.floor(100 * data["tendons"][0]["jacking"] / excess + 1e-6) / 100
        if zones := steel.stirrups(answers, analysis):
            data["stirrups"] = zones
        if data == before:
            break
        analysis = analyse(validate(data))
    return analysis


def _searched(answers: Answers, checkpoint: Callable[[], None]) -> Project:
    bare = validate(without_steel(answers))
    shares = (0.0, *_BAR_SHARES[:1]) if is_precast(answers) else _BAR_SHARES
    found: list[Analysis] = []
    refusal = None
    drapes = _DRAPES[:1] if is_precast(answers) else _DRAPES
    for drape, strands in product(drapes, _strand_counts(bare)):
        for share in shares:
            checkpoint()
            try:
                found.append(_tried(answers, bare, strands, drape, share))
            except InputError as error:
                refusal = error
                break
            if found[-1].passes and not hidden_tension(found[-1], counterpart(found[-1])):
                return found[-1].project
            if not all(check.passes for check in found[-1].checks):  # more bars would not mend a stress
                break
    if refusal and not found:
        raise refusal
    return min(found, key=_badness).project


def _aashto_girder(answers: Answers) -> Project:
    fc, fci = strengths(answers)
    deck = deck_sizes(answers)
    brief: Data = {
        "girder": answers.girder,
        "span": answers.spans[0].text,
        "spacing": answers.width.text,
        "fc": fc,
        "fci": fci,
        "edition": 2024,
        "superimposed": answers.display.typed(answers.superimposed * answers.width, kinds.LINE_LOAD, 4),
        "deck_thickness": deck["thickness"],
        "haunch": deck["haunch"],
        "strand": strand_name(answers),
        "units": answers.units,
    }
    return design(validated(DesignBrief, brief)).project


def first_design(answers: Answers, checkpoint: Callable[[], None] = lambda: None) -> Project:
    if len(answers.spans) > 1 and not OFFERS[answers.kind].is_continuous:
        raise InputError.at(
            ("spans",), f"must be one length, since a {OFFERS[answers.kind].title.lower()} has one span"
        )
    if answers.kind == "girder" and answers.code == "aashto":
        return _aashto_girder(answers)
    return _searched(answers, checkpoint)
