"""Results against age, on a logarithmic axis."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from prestress_gui.engine.analysis import Analysis
from prestress_gui.measured.measured_loss import MeasuredLoss, mean_loss
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.figure import Curve, Figure, Scale
from prestress_gui.presentation.kit.table import face_name
from prestress_gui.units import kinds
from prestress_gui.units.display import Display, significant

_AGE_LABEL = "Age (days)"
_FACE_STYLES = {"top": styles.TRANSFER, "bottom": styles.FINAL, "deck_top": styles.SERVICE}


def _age_ticks(first: float, last: float, start: float, end: float) -> list[tuple[float, str]]:
    """Round ages from ``first`` to ``last``, on an axis whose logarithms run from ``start`` to ``end``."""
    multiples = (1,) if end - start > 2.5 else (1, 2, 5)
    ticks = []
    for power in range(math.floor(start), math.ceil(end) + 1):
        for multiple in multiples:
            age = multiple * 10.0**power
            if first <= age <= last:
                ticks.append((math.log10(age), significant(age)))
    return ticks or [(start, significant(first, 3))]


def against_age(title: str, first: float, last: float, curves: Sequence[Curve], x_label: str = _AGE_LABEL) -> Figure:
    start = math.log10(first)
    end = math.log10(max(last, 1.01 * first))
    return Figure(
        title=title,
        x_label=x_label,
        length=end,
        curves=[replace(curve, x=np.log10(curve.x)) for curve in curves],
        x_start=start,
        x_ticks=_age_ticks(first, last, start, end),
        x_scale=Scale(unit="days", is_logarithmic=True),
    )


def _history_curve(
    analysis: Analysis, label: str, values: Sequence[float], kind: kinds.Kind, style: styles.Style
) -> Curve:
    ages = np.array([snapshot.age for snapshot in analysis.response.history])
    return Curve(label=label, x=ages, y=analysis.project.display.convert(np.array(values), kind), style=style)


def _dots(
    display: Display, label: str, points: Sequence[tuple[float, float | None]], kind: kinds.Kind, style: styles.Style
) -> list[Curve]:
    """Each point is an age and a value. There is no curve if none has a value."""
    known = [(age, value) for age, value in points if value is not None]
    if not known:
        return []
    ages, values = np.array(known).T
    return [Curve(label=label, x=ages, y=display.convert(values, kind), style=style, is_dots=True)]


def _loss_dots(display: Display, measured: Sequence[MeasuredLoss], predictor: str) -> list[Curve]:
    predicted = [(found.measurement.age, found.predicted) for found in measured]
    read = [(found.measurement.age, found.measured) for found in measured]
    return [
        *_dots(display, predictor, predicted, kinds.STEEL_STRESS, styles.TRANSFER),
        *_dots(display, "Measured", read, kinds.STEEL_STRESS, styles.LOCK_OFF),
    ]


def _stress_curves(analysis: Analysis, column: int) -> list[Curve]:
    history = analysis.response.history
    curves = []
    for face, style in _FACE_STYLES.items():
        if face in history[-1].fibres:
            stresses = [snapshot.fibres[face][column] if face in snapshot.fibres else np.nan for snapshot in history]
            label = face_name(face).capitalize()
            curves.append(_history_curve(analysis, label, stresses, kinds.CONCRETE_STRESS, style))
    return curves


def history_figures(
    analysis: Analysis, measured: Sequence[MeasuredLoss] = (), predictor: str = "", station: int = 0
) -> list[Figure]:
    """Loss, concrete stress and deflection at one station. ``predictor`` names the method behind ``measured``."""
    history = analysis.response.history
    display = analysis.project.display
    point = int(analysis.stations[station])
    column = analysis.structure.history_column(point)
    measured_here = [found for found in measured if not found.fault and abs(found.x - analysis.x[point]) < 1]

    losses = [mean_loss(analysis, snapshot, point) for snapshot in history]
    loss_curves = [_history_curve(analysis, "Time steps", losses, kinds.STEEL_STRESS, styles.FINAL)]
    loss_curves += _loss_dots(display, measured_here, predictor)
    deflections = [snapshot.deflection[column] for snapshot in history]
    deflection_curves = [_history_curve(analysis, "Deflection", deflections, kinds.MOVEMENT, styles.FINAL)]
    cambers = [(found.measurement.age, found.measurement.deflection) for found in measured_here]
    deflection_curves += _dots(display, "Measured", cambers, kinds.MOVEMENT, styles.LOCK_OFF)

    first = float(history[0].age)
    last = max([float(history[-1].age)] + [found.measurement.age for found in measured_here])

    def figure(title: str, kind: kinds.Kind, curves: Sequence[Curve]) -> Figure:
        return replace(against_age(display.heading(title, kind), first, last, curves), y_scale=Scale.of(display, kind))

    return [
        figure("Mean loss in the steel", kinds.STEEL_STRESS, loss_curves),
        figure("Concrete stress, tension positive", kinds.CONCRETE_STRESS, _stress_curves(analysis, column)),
        replace(figure("Deflection, camber negative", kinds.MOVEMENT, deflection_curves), is_downward=True),
    ]
