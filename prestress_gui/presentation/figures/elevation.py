"""The member's elevation and plan, with its tendons. They need no analysis, so they show a faulty profile too."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from prestress_gui.engine.checks.cover import Flag
from prestress_gui.engine.formula.grid import CELLS_PER_SPAN, Grid, cell_nodes
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.stage_supports import service_supports
from prestress_gui.engine.section.gross import gross_properties, section_rings
from prestress_gui.engine.section.member_shape import MemberShape, member_shape, section_breaks
from prestress_gui.engine.tendon.path import TendonPath
from prestress_gui.model.member import Member
from prestress_gui.model.project import Project
from prestress_gui.model.tendons import Tendon
from prestress_gui.presentation.figures.load_marks import LOADS, LoadMarks, load_marks
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.figure import Curve, Figure, Mark, Note, Scale, Support
from prestress_gui.presentation.kit.marks import MarkShape
from prestress_gui.units.display import Display, significant
from prestress_gui.units.kinds import DIMENSION, LENGTH

_MOST_NAMED = 6
_MOST_FLAGGED = 20


@lru_cache(maxsize=64)
def _sampled(tendon: Tendon, member: Member) -> tuple[TendonPath, Array, Array]:
    path = TendonPath(tendon, member)
    x, probe = path.samples()
    return path, x, path.height(x, probe)


def _curve(display: Display, label: str, x: Array, y: Array, style: styles.Style, fill: str = "") -> Curve:
    return Curve(label=label, x=display.convert(x, LENGTH), y=display.convert(y, DIMENSION), style=style, fill=fill)


def _name_on(display: Display, name: str, x: Array, y: Array, turn: float) -> Note:
    """Touching its own tendon. ``turn`` staggers the names, since tendons often lie close together."""
    places = x[0] + (x[-1] - x[0]) * ((turn + np.arange(5) / 5) % 1 * 0.9 + 0.05)
    first, *others = zip(
        display.convert(places, LENGTH), display.convert(np.interp(places, x, y), DIMENSION), strict=True
    )
    colour = styles.TENDON.colour
    return Note(text=name, x=first[0], y=first[1], colour=colour, anchor=(0.5, 1), may_move=True, other_places=others)


def _body_curves(project: Project, grid: Grid, shape: MemberShape) -> list[Curve]:
    """The member with its centroid, the deck and the other parts."""

    def band(bottom: Array, top: Array, fill: str) -> Curve:
        x = np.concatenate([grid.x, grid.x[::-1], [0]])
        y = np.concatenate([bottom, top[::-1], bottom[:1]])
        return _curve(project.display, "", x, y, styles.OUTLINE, fill)

    curves = [
        band(shape.bottom, shape.top, styles.CONCRETE_FILL),
        _curve(project.display, "Centroid", grid.x, shape.centroid, styles.GUIDE),
    ]
    if project.deck:
        curves.append(band(shape.top, shape.top + project.deck.haunch + project.deck.thickness, styles.DECK_FILL))
    for part in project.parts:
        section = project.sections[part.section]
        bottom = grid.zeros() + part.y
        fill = styles.STEEL_FILL if section.structural_steel else styles.DECK_FILL
        curves.append(band(bottom, bottom + gross_properties(section).height, fill))
    return curves


def _cover_curve(project: Project, grid: Grid, shape: MemberShape) -> Curve:
    """Two lines, with a gap between them."""
    cover = project.checks.cover
    x = np.concatenate([grid.x, [0], grid.x])
    y = np.concatenate([shape.bottom + cover, [np.nan], shape.top - cover])
    return _curve(project.display, "Cover", x, y, styles.COVER)


def _tendon_curves(project: Project, selected: int | None, depth: float) -> tuple[list[Curve], list[Note]]:
    """Each tendon, with a tick where a strand's bond starts, and their names if none is selected."""
    display = project.display
    tick = np.array([-0.06, 0.06]) * depth
    curves = []
    names = []
    # The selected tendon is drawn last, on top.
    for index, tendon in sorted(enumerate(project.tendons), key=lambda entry: entry[0] == selected):
        path, x, y = _sampled(tendon, project.member)
        if any(tendon.debond):
            curves.append(_curve(display, "", x, y, styles.SLEEVED))
            x = x.clip(path.start + tendon.debond[0], path.end - tendon.debond[1])
            y = path.height(x, x)
        style = styles.TENDON if selected in (None, index) else styles.OTHER_TENDON
        curves.append(_curve(display, tendon.name if index == selected else "", x, y, style))
        for end in (0, -1) if tendon.is_pretensioned else ():
            curves.append(_curve(display, "", np.full(2, x[end]), y[end] + tick, style))
        if selected is None and len(project.tendons) <= _MOST_NAMED:
            names.append(_name_on(display, tendon.name, x, y, (index + 1) / (len(project.tendons) + 2)))
    return curves, names


def _end_marks(project: Project, selected: int | None) -> list[Mark]:
    """An arrow where a tendon is stressed, and a block where it is only anchored."""
    display = project.display
    marks = []
    for index, tendon in enumerate(project.tendons):
        if tendon.is_pretensioned or selected not in (None, index):
            continue
        _, x, y = _sampled(tendon, project.member)
        ends: dict[MarkShape, int] = {"left": 0, "right": -1}
        for side, end in ends.items():
            is_live = side in tendon.stress_from or tendon.stress_from == "both"
            tip = f"{tendon.name} is stressed here" if is_live else f"Dead end of {tendon.name}"
            if "-then-" in tendon.stress_from:
                tip += ", first" if tendon.stress_from.startswith(side) else ", second"
            at = display.convert(float(x[end]), LENGTH), display.convert(float(y[end]), DIMENSION)
            marks.append(Mark(x=at[0], y=at[1], shape=side if is_live else "anchor", colour=styles.INK, tip=tip))
    return marks


def _support_marks(project: Project) -> list[Support]:
    """Under whatever is lowest there: the member on either side, or a part."""
    display = project.display
    supports = service_supports(project)
    places = np.array(supports.places)
    just_left = member_shape(project, places, places - 1).bottom
    just_right = member_shape(project, places, places + 1).bottom
    lowest_part = min((float(part.y) for part in project.parts), default=np.inf)
    soffits = np.minimum(just_left, just_right).clip(max=lowest_part)
    fixed = {project.member.span_ends[end] for end in (0, -1) if supports.fixed[end]}
    return [
        Support(x=display.convert(x, LENGTH), y=display.convert(float(y), DIMENSION), is_fixed=x in fixed)
        for x, y in zip(supports.places, soffits, strict=True)
    ]


@dataclass(frozen=True)
class Backdrop:
    """All that stays still when a tendon's profile moves."""

    curves: list[Curve]
    loads: LoadMarks
    supports: list[Support]
    depth: float  # of the member, in mm


def backdrop_of(project: Project, has_cover: bool) -> Backdrop:
    member = project.member
    display = project.display
    breaks = section_breaks(project)
    grid = Grid(cell_nodes(member.span_ends, member.length, breaks, CELLS_PER_SPAN // 4), np.zeros(0))
    shape = member_shape(project, grid.x, grid.probe)

    curves = _body_curves(project, grid, shape)
    if has_cover:
        curves.append(_cover_curve(project, grid, shape))
    top = max(float(np.nanmax(curve.y)) for curve in curves)
    depth = top - min(float(np.nanmin(curve.y)) for curve in curves)
    loads = load_marks(project, top, display.convert(float(shape.centroid[0]), DIMENSION), depth)
    return Backdrop(curves=curves, loads=loads, supports=_support_marks(project), depth=shape.top.max())


def elevation_figure(
    project: Project,
    selected: int | None = None,
    flags: Sequence[Flag] = (),
    baseline: Project | None = None,
    backdrop: Backdrop | None = None,
) -> Figure:
    """The ``selected`` tendon stands out; with None, all do."""
    display = project.display
    backdrop = backdrop or backdrop_of(project, has_cover=selected is not None)
    loads = backdrop.loads
    curves = list(backdrop.curves)
    if baseline and selected is not None and selected < len(baseline.tendons):
        _, x, y = _sampled(baseline.tendons[selected], baseline.member)
        curves.append(_curve(display, "Baseline", x, y, styles.TENDON.faint()))
    tendons, names = _tendon_curves(project, selected, backdrop.depth)
    crosses = [
        Mark(display.convert(flag.x, LENGTH), display.convert(flag.y, DIMENSION), "cross", styles.FAULT, flag.cause)
        for flag in flags[:_MOST_FLAGGED]
    ]
    return Figure(
        title=display.heading("Elevation", DIMENSION),
        x_label=display.heading("x", LENGTH),
        length=display.convert(project.member.length, LENGTH),
        curves=curves + loads.curves + tendons,
        notes=loads.notes + names,
        supports=backdrop.supports,
        marks=loads.marks + _end_marks(project, selected) + crosses,
        x_scale=Scale.of(display, LENGTH),
        y_scale=Scale.of(display, DIMENSION),
    )


def bow(project: Project, tendon: int, x: Array) -> Array:
    """How far the tendon's plan radius takes the member from the chord between its ends."""
    radius = project.tendons[tendon].plan_radius if tendon < len(project.tendons) else None
    return x * (project.member.length - x) / (2 * radius) if radius else 0 * x


def plan_figure(project: Project, selected: int) -> Figure:
    display = project.display
    length = project.member.length
    main = project.sections[project.member.section]
    rings = section_rings(main)
    gross = gross_properties(main)
    x = np.linspace(0, length, 33)
    half = (np.ptp(rings[0][:, 0]) if rings else gross.area / gross.height) / 2

    def curve(label: str, along: Array, across: Array | float, style: styles.Style, fill: str = "") -> Curve:
        bent = across + bow(project, selected, along)
        return Curve(
            label=label, x=display.convert(along, LENGTH), y=display.convert(bent, DIMENSION), style=style, fill=fill
        )

    sides = np.concatenate([np.full(33, -half), np.full(33, half), [-half]])
    curves = [
        curve("", np.concatenate([x, x[::-1], [0]]), sides, styles.OUTLINE, styles.CONCRETE_FILL),
        curve("", x, 0.0, styles.GUIDE),
    ]
    for index, tendon in sorted(enumerate(project.tendons), key=lambda entry: entry[0] == selected):
        path = TendonPath(tendon, project.member)
        is_selected = index == selected
        along, probe = path.samples()
        curves.append(
            curve(
                tendon.name * is_selected,
                along,
                path.offset(along, probe),
                styles.TENDON if is_selected else styles.OTHER_TENDON,
            )
        )
    return Figure(
        title=display.heading("Plan", DIMENSION),
        x_label=display.heading("x", LENGTH),
        length=display.convert(length, LENGTH),
        curves=curves,
        x_scale=Scale.of(display, LENGTH),
        y_scale=Scale.of(display, DIMENSION),
    )


def dimensioned_elevation(project: Project, index: int) -> Figure:
    """One tendon, with the x and y of each of its points, as far as there is room."""
    figure = elevation_figure(project, index).without([LOADS])
    display = project.display
    notes = []
    last = -np.inf
    for point in project.tendons[index].profile:
        if point.x - last >= project.member.length / 12:
            x = display.convert(float(point.x), LENGTH)
            y = display.convert(float(point.y), DIMENSION)
            last = point.x
            is_low = y < sum(figure.y_range()) / 2
            notes.append(
                Note(
                    text=f"({significant(x, 5)}, {significant(y, 4)})",
                    x=x,
                    y=y,
                    colour=styles.INK,
                    anchor=(x / figure.length, 1.2 if is_low else -0.2),
                )
            )
    return replace(figure, notes=notes)
