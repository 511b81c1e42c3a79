"""Drawings of a cross-section: dimensioned, or beside its stress diagrams."""

from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.load_moments import is_loaded
from prestress_gui.engine.member_shape import section_at
from prestress_gui.engine.section_properties import gross_properties, section_rings
from prestress_gui.engine.stages import Fibres
from prestress_gui.engine.terms import Array
from prestress_gui.model.sections import Section
from prestress_gui.presentation import styles
from prestress_gui.presentation.drawing import TEXT_HEIGHT, Drawing
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import CONCRETE_STRESS, DIMENSION, LENGTH

_MARGIN = 6.0
_MOST_DOTS = 7
_DOT_SPACING = 8.0


@dataclass(frozen=True)
class _View:
    """Maps a section's (z, y) onto a drawing."""

    centre: float
    soffit: float
    z_scale: float
    y_scale: float

    def x(self, z: float) -> float:
        return self.centre + z * self.z_scale

    def y(self, y: float) -> float:
        return self.soffit - y * self.y_scale

    def ring(self, ring: Array) -> list[tuple[float, float]]:
        return [(self.x(z), self.y(y)) for z, y in ring]


def _block(width: float, bottom: float, top: float) -> Array:
    return np.array([(-width / 2, bottom), (width / 2, bottom), (width / 2, top), (-width / 2, top)])


def _centred(rings: list[Array], area: float, height: float) -> list[Array]:
    """Typed properties are drawn as a rectangle of the same area and height."""
    if not rings:
        return [_block(area / height, 0, height)]
    return [ring - ((rings[0][:, 0].min() + rings[0][:, 0].max()) / 2, 0) for ring in rings]


def _solid_stretches(rings: list[Array], y: float) -> Array:
    """The (left, right) of each piece of concrete at a height; the whole width where there is none."""
    edges = np.concatenate([np.hstack([ring, np.roll(ring, -1, axis=0)]) for ring in rings])
    z0, y0, z1, y1 = edges[(edges[:, 1] <= y) != (edges[:, 3] <= y)].T
    stretches = np.sort(z0 + (z1 - z0) * (y - y0) / (y1 - y0)).reshape(-1, 2)
    return stretches if len(stretches) else np.array([[rings[0][:, 0].min(), rings[0][:, 0].max()]])


def _draw_concrete(drawing: Drawing, view: _View, section: Section, rings: list[Array], centroid: float) -> None:
    outline = styles.OUTLINE if section.drawn_shape else styles.SLEEVED
    drawing.shape(map(view.ring, rings), outline, styles.CONCRETE_FILL)
    half = rings[0][:, 0].max()
    drawing.line([(view.x(-half) - 4, view.y(centroid)), (view.x(half) + 4, view.y(centroid))], styles.GUIDE)
    for layer in section.rebar:
        for left, right in _solid_stretches(rings, layer.y):
            inset = (right - left) / 8
            drawing.line([(view.x(z), view.y(layer.y)) for z in (left + inset, right - inset)], styles.BARS)


def dimensioned_drawing(display: Display, section: Section, width: float, height: float) -> Drawing:
    drawing, gross = Drawing(width, height), gross_properties(section)
    rings = _centred(section_rings(section), gross.area, gross.height)
    breadth, side = 2 * rings[0][:, 0].max(), 62.0
    scale = min((width - 2 * side) / breadth, (height - 2 * _MARGIN - 2 * TEXT_HEIGHT) / gross.height)
    view = _View(width / 2, (height + 1.6 * TEXT_HEIGHT + gross.height * scale) / 2, scale, scale)
    _draw_concrete(drawing, view, section, rings, gross.centroid)

    left, right, top = view.x(-breadth / 2), view.x(breadth / 2), view.y(gross.height)
    for x, rise, anchor in ((left - 8, gross.height, 1), (right + 8, gross.centroid, 0)):
        drawing.line([(x, view.soffit), (x, view.y(rise))], styles.AXIS)
        for y in (view.soffit, view.y(rise)):
            drawing.line([(x - 3, y), (x + 3, y)], styles.AXIS)
        drawing.label(display.typed(rise, DIMENSION, 4), x + 4 - 8 * anchor, view.y(rise / 2), (anchor, 0.5))
    if section.drawn_shape:
        drawing.line(
            [(left, top - 5), (left, top - 11), (left, top - 8), (right, top - 8), (right, top - 11), (right, top - 5)],
            styles.AXIS,
        )
    caption = display.typed(breadth, DIMENSION, 4) if section.drawn_shape else "Shape not given"
    drawing.label(caption, width / 2, top - 9, (0.5, 1))
    return drawing


def stress_drawing(analysis: Analysis, point: int, width: float, height: float) -> Drawing:
    project, structure, drawing = analysis.project, analysis.structure, Drawing(width, height)
    shape, display = structure.shape, project.display
    section, rings = section_at(project, analysis.x[point], structure.grid.probe[point])
    depth = float(shape.top[point] - shape.bottom[point])
    rings = _centred(rings, shape.area[point], depth)
    deck = _block(project.deck.width, depth, depth + project.deck.thickness) if project.deck else None
    overall = depth if deck is None else float(deck[:, 1].max())
    breadth = max(2 * rings[0][:, 0].max(), project.deck.width if project.deck else 0)

    stages = [
        ("Transfer", analysis.transfer.fibres, styles.TRANSFER),
        ("Long term", analysis.final.fibres, styles.FINAL),
    ]
    stages += [("Service", analysis.service, styles.SERVICE)] * is_loaded(project, "live")
    section_width = 0.34 * width
    top, soffit = (3.6 if deck is None else 4.6) * TEXT_HEIGHT, height - 1.5 * TEXT_HEIGHT
    y_scale = max(soffit - top, 1.0) / overall
    view = _View(section_width / 2, soffit, min(y_scale, (section_width - 2 * _MARGIN) / breadth), y_scale)
    title = (
        f"Stress at x = {display.text(analysis.x[point], LENGTH)} ({display.label(CONCRETE_STRESS)}, tension positive)"
    )
    drawing.label(title, _MARGIN, 2, (0, 0), is_bold=True)

    _draw_concrete(drawing, view, section, rings, shape.centroid[point] - shape.bottom[point])
    if deck is not None:
        drawing.shape([view.ring(deck)], styles.OUTLINE, styles.DECK_FILL)
    caption = "Shape not given" if section.properties else "Width not to scale" if view.z_scale < 0.97 * y_scale else ""
    drawing.label(caption, view.centre, soffit + 3, (0.5, 0), styles.GUIDE.colour)
    for placed in structure.tendons:
        if placed.acts[point]:
            count = placed.tendon.count * (placed.tendon.strands if placed.tendon.is_pretensioned else 1)
            _draw_steel(drawing, view, rings, float(placed.y[point] - shape.bottom[point]), count)

    values = [float(stress.value[point]) for _, fibres, _ in stages for stress in fibres.values()]
    low, high = min(0.0, *values), max(0.0, *values)
    panel = (width - section_width) / len(stages)
    scale = (panel - 2 * _MARGIN) / max(high - low, 1e-9)
    for number, (name, fibres, style) in enumerate(stages):
        left = section_width + number * panel
        drawing.label(name, left + panel / 2, 1.4 * TEXT_HEIGHT, (0.5, 0), style.colour, is_bold=True)
        diagram = _View(left + _MARGIN - low * scale, soffit, scale, y_scale)
        _draw_diagram(drawing, diagram, fibres, point, (depth, overall), style)
        _label_fibres(drawing, display, fibres, point, (left + panel / 2, top, soffit))
    return drawing


def _draw_steel(drawing: Drawing, view: _View, rings: list[Array], y: float, count: int) -> None:
    """Only the height is known, so the dots are centred in the concrete at that height."""
    stretches = _solid_stretches(rings, y)
    for left, right in stretches:
        dots = max(1, min(count // len(stretches), _MOST_DOTS, int((right - left) * view.z_scale / _DOT_SPACING)))
        for offset in (np.arange(dots) - (dots - 1) / 2) * _DOT_SPACING:
            drawing.dot(
                view.x((left + right) / 2) + offset,
                float(np.clip(view.y(y), 0, drawing.height)),
                2.6,
                styles.TENDON.colour,
            )


def _draw_diagram(
    drawing: Drawing, view: _View, fibres: Fibres, point: int, heights: tuple[float, float], style: styles.Style
) -> None:
    depth, overall = heights
    for lower, upper, y0, y1 in (("bottom", "top", 0.0, depth), ("deck_bottom", "deck_top", depth, overall)):
        if lower in fibres:
            ring = np.array([(0, y0), (fibres[lower].value[point], y0), (fibres[upper].value[point], y1), (0, y1)])
            drawing.shape([view.ring(ring)], styles.Style(style.colour, 1.5), style.colour + "40")
    drawing.line([(view.centre, view.soffit + 2), (view.centre, view.y(overall) - 2)], styles.OUTLINE)


def _label_fibres(
    drawing: Drawing, display: Display, fibres: Fibres, point: int, place: tuple[float, float, float]
) -> None:
    x, top, soffit = place
    shown = {name: display.number(stress.value[point], CONCRETE_STRESS) for name, stress in fibres.items()}
    drawing.label(shown["top"], x, top - 3, (0.5, 1))
    drawing.label(shown["bottom"], x, soffit + 3, (0.5, 0))
    if "deck_top" in shown:
        drawing.label(f"deck {shown['deck_top']}", x, top - 3 - TEXT_HEIGHT, (0.5, 1))
