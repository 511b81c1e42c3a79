"""The figures that go on the shop drawings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from prestress_gui.comparison.earlier_age import mean_losses_at
from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.response.response import TendonStresses
from prestress_gui.engine.section.member_shape import member_shape
from prestress_gui.engine.tendon.bed import hold_downs
from prestress_gui.engine.tendon.supports import TendonSupports, supports_of
from prestress_gui.model.project import Project
from prestress_gui.units import kinds
from prestress_gui.units.display import significant
from prestress_gui.units.kinds import Kind
from prestress_gui.units.quantity import Quantity

STEEL_WEIGHT = 7850 * 9.80665e-9  # N/mm³
_COUNT = Kind(noun="a number", base="", US=("", 0), SI=("", 0), MKS=("", 0))


@dataclass(frozen=True)
class ShopFigure:
    of: str  # a tendon or a span
    title: str
    value: float
    kind: Kind
    x: float | None = None


def balanced_load(analysis: Analysis, span: int) -> tuple[float, float]:
    """The uniform upward load of the final prestress, 8Pa/L², and the self-weight in that span.

    The drape a is at midspan, from the chord between the span's ends. A cantilever has 2Pa/L², with a its whole fall.
    A tendon that is anchored within the span is taken as level from there on, which leaves its upward forces the same.
    """
    structure = analysis.structure
    member = analysis.project.member
    start, end = member.span_ends[span : span + 2]
    grid = structure.grid
    in_span = grid.between(start, end)
    x = np.linspace(start, end, 3)
    load = 0.0
    drape = np.array([4, -8, 4])  # from the heights at the start, the middle and the end
    for side, is_that_span, sign in ((0, span == 0, 1), (1, span == len(member.spans) - 1, -1)):
        if is_that_span and member.end_supports[side] == "free":
            drape = sign * np.array([-2, 0, 2])
    for tendon in analysis.tendons:
        placed = tendon.placed
        acts = in_span & placed.is_present
        if grid.weights @ acts:
            area = placed.tendon.count * placed.tendon.strands * placed.steel.area.value
            force = area * float(grid.mean_weights(acts) @ tendon.final)
            path = placed.stressing.path
            heights = path.height(x, (x + np.array([1, 0, -1])).clip(path.start + 1, path.end - 1))
            load += force * float(drape @ heights) / (end - start) ** 2
    mean = grid.mean_weights(in_span)
    return load, sum(body.unit_weight * float((mean * body.area).sum()) for body in structure.bodies)


def _of_span(analysis: Analysis, span: int) -> Iterator[ShopFigure]:
    structure = analysis.structure
    name = f"Span {span + 1}"
    mean = structure.grid.mean_weights(structure.grid.between(*analysis.project.member.span_ends[span : span + 2]))
    precompression = float(mean @ (analysis.final.force / structure.shape.area))
    load, weight = balanced_load(analysis, span)
    yield ShopFigure(name, "Mean P/A", precompression, kinds.CONCRETE_STRESS)
    yield ShopFigure(name, "Load balanced", load, kinds.LINE_LOAD)
    yield ShopFigure(name, "Load balanced, of self-weight", 100 * load / weight, kinds.PERCENT)


def _forces(stresses: TendonStresses) -> Iterator[ShopFigure]:
    tendon = stresses.placed.tendon
    name = tendon.name
    strands = tendon.count * tendon.strands
    yield ShopFigure(name, "Effective stress, mean along it", stresses.effective_stress, kinds.STEEL_STRESS)
    yield ShopFigure(name, "Effective force in one strand", stresses.effective_force / strands, kinds.STRAND_FORCE)
    if tendon.count > 1 and tendon.strands > 1:
        yield ShopFigure(name, "Effective force in one tendon", stresses.effective_force / tendon.count, kinds.FORCE)
    if strands > 1:
        yield ShopFigure(name, f"Effective force in all {strands} strands", stresses.effective_force, kinds.FORCE)
    if tendon.specified_force:
        needed = math.ceil(strands * tendon.specified_force / stresses.effective_force - 1e-9)
        yield ShopFigure(name, f"Strands for {tendon.specified_force.text}, at that stress", needed, _COUNT)


def _quantities(project: Project, stresses: TendonStresses) -> Iterator[ShopFigure]:
    placed = stresses.placed
    tendon = placed.tendon
    in_member = placed.stressing.path.length
    tails = len(tendon.pulled_ends) * project.shop.size("tail", project.project.units)
    cut = max(in_member, tendon.bed_length or 0.0) + tails
    title = "Cut length, with tails" if tendon.pulled_ends else "Length in the member"
    if tendon.bed_length:
        yield ShopFigure(tendon.name, "Cut length on the bed, with a tail", cut, kinds.LENGTH)
        title, cut = "Length in the member", in_member
    yield ShopFigure(tendon.name, title, cut, kinds.LENGTH)
    weight = STEEL_WEIGHT * tendon.count * tendon.strands * placed.steel.area.value * cut
    yield ShopFigure(tendon.name, "Weight of all its strands, for that length", weight, kinds.WEIGHT)
    for hold_down in hold_downs(placed.stressing) if tendon.is_pretensioned else ():
        title = "Uplift on the hold-down" if hold_down.uplift > 0 else "Thrust on the hold-up"
        yield ShopFigure(tendon.name, title, abs(hold_down.uplift), kinds.FORCE, hold_down.x)


def early_age(project: Project) -> Quantity:
    schedule = project.schedule
    return project.shop.early_age or min(max(schedule.deck, schedule.transfer), schedule.final)


def shop_figures(analysis: Analysis) -> list[ShopFigure]:
    project = analysis.project
    age = early_age(project)
    early = mean_losses_at(analysis, age)
    how = "" if analysis.method.follows_age else ", scaled by the concrete's time curve"
    figures: list[ShopFigure] = []
    for stresses in analysis.tendons:
        name = stresses.placed.tendon.name
        if not stresses.placed.tendon.is_temporary:
            figures += _forces(stresses)
            loss = float(stresses.losses["total"] @ stresses.placed.mean_weights)
            figures.append(ShopFigure(name, "Mean loss in the long term", loss, kinds.STEEL_STRESS))
        if name in early:
            title = f"Mean loss at {significant(age)} days{how}"
            figures.append(ShopFigure(name, title, early[name], kinds.STEEL_STRESS))
        figures += _quantities(project, stresses)
    for span in range(len(project.member.spans)) if analysis.tendons else ():
        figures += _of_span(analysis, span)
    return figures


def heights_for_site(project: Project, supports: TendonSupports) -> tuple[Array, Array]:
    """The soffit at each support, and the rounded height above it. At a step, a support stands on the upper form."""
    x = supports.x
    left, right = (member_shape(project, x, (x + side).clip(x[0] + 1, x[-1] - 1)).bottom for side in (-1, 1))
    soffits = np.maximum(left, right)
    step = project.shop.size("height_step", project.project.units)
    return soffits, step * np.round((supports.y - soffits) / step)


def support_heights(project: Project, index: int) -> list[ShopFigure]:
    tendon = project.tendons[index]
    supports = supports_of(project, tendon)
    _, heights = heights_for_site(project, supports)
    title = "Soffit to underside" if project.shop.supports_to == "underside" else "Soffit to centre"
    return [
        ShopFigure(tendon.name, f"{title}, {kind}" if kind else title, height, kinds.DIMENSION, x)
        for x, kind, height in zip(supports.x.tolist(), supports.kinds, heights.tolist(), strict=True)
    ]
