"""Lays a figure out as a vector drawing, with axes and a legend."""

import math

import numpy as np

from prestress_gui.engine.terms import Array
from prestress_gui.presentation import styles
from prestress_gui.presentation.drawing import TEXT_HEIGHT, Drawing
from prestress_gui.presentation.figures import Figure
from prestress_gui.presentation.legend import draw_legend
from prestress_gui.units.display import significant

_LEFT, _RIGHT, _BOTTOM = 48.0, 12.0, 2.4 * TEXT_HEIGHT
_GRID = styles.Style("#e2e2e2", 0.7)


def _ticks(low: float, high: float, most: float) -> Array:
    rough = (high - low) / most
    decade = 10 ** math.floor(math.log10(rough))
    step = next(multiple * decade for multiple in (1, 2, 5, 10) if multiple * decade >= rough)
    return np.arange(math.ceil(low / step), math.floor(high / step + 1e-9) + 1) * float(step)


def plot_drawing(figure: Figure, width: float, height: float) -> Drawing:
    drawing, (low, high) = Drawing(width, height), figure.y_range()
    legend_bottom = draw_legend(drawing, figure, (_LEFT, TEXT_HEIGHT), _LEFT, lambda text: 5.6 * len(text))
    top, bottom, right = legend_bottom + 4, height - _BOTTOM, width - _RIGHT
    start, end = (top, bottom) if figure.is_downward else (bottom, top)

    def across(x: Array | float) -> Array:
        return np.asarray(_LEFT + (right - _LEFT) * x / figure.length)

    def up(y: Array | float) -> Array:
        return np.asarray(start + (end - start) * (y - low) / (high - low))

    drawing.label(figure.title, _LEFT, 0, (0, 0), is_bold=True)
    for tick in _ticks(low, high, (bottom - top) / 22):
        drawing.line([(_LEFT, float(up(tick))), (right, float(up(tick)))], _GRID)
        drawing.label(significant(tick), _LEFT - 4, float(up(tick)), (1, 0.5))
    for tick in _ticks(0, figure.length, 14):
        drawing.line([(float(across(tick)), top), (float(across(tick)), bottom + 3)], _GRID)
        drawing.label(significant(tick), float(across(tick)), bottom + 3, (0.5, 0))
    drawing.label(figure.x_label, (_LEFT + right) / 2, bottom + 3 + TEXT_HEIGHT, (0.5, 0))
    drawing.line([(_LEFT, top), (_LEFT, bottom), (right, bottom)], styles.AXIS)

    for curve in figure.curves:
        points = np.column_stack([across(curve.x), up(curve.y)]).round(2)
        runs = [run[np.isfinite(run[:, 1])] for run in np.split(points, np.flatnonzero(np.isnan(curve.y)))]
        drawing.shape([run.tolist() for run in runs if len(run) > 1], curve.style, curve.fill)
    for support in figure.supports:
        x, y = float(across(support.x)), float(up(support.y))
        corners = [(-6, 0), (6, 0), (6, 10), (-6, 10)] if support.is_fixed else [(0, 0), (6, 10), (-6, 10)]
        drawing.shape([[(x + dx, y + dy) for dx, dy in corners]], None, styles.INK)
    for note in figure.notes:
        drawing.label(note.text, float(across(note.x)), float(up(note.y)), note.anchor, note.colour)
    return drawing
