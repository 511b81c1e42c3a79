"""One method's estimates against the losses measured in girders."""

from collections.abc import Mapping

import numpy as np

from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.measured.validation import Record, Records
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.figure import Curve, Figure, Note
from prestress_gui.units.display import Display
from prestress_gui.units.kinds import STEEL_STRESS


def _dots(display: Display, label: str, record: Record, style: styles.Style) -> Curve:
    return Curve(
        label=label,
        x=display.convert(record.measured, STEEL_STRESS),
        y=display.convert(record.estimated, STEEL_STRESS),
        style=style,
        is_dots=True,
        tips=[f"{girder.beam}, {girder.section_type}" for girder in record.girders],
    )


def record_figure(display: Display, name: str, compared: Mapping[str, Records]) -> Figure:
    """Two sets of records, by their labels."""
    dots = [
        _dots(display, label, records[name], style)
        for (label, records), style in zip(compared.items(), (styles.TRANSFER, styles.FINAL), strict=True)
    ]
    most = 1.05 * max(float(max(curve.x.max(), curve.y.max())) for curve in dots)
    equality = Curve(label="", x=np.array([0, most]), y=np.array([0, most]), style=styles.GUIDE)
    note = Note(text="underestimated here", x=most, y=0, colour=styles.GUIDE.colour, anchor=(1, 1))
    return Figure(
        title=display.heading(f"Loss by {METHODS[name].title}", STEEL_STRESS),
        x_label=display.heading("Measured loss", STEEL_STRESS),
        length=most,
        curves=[equality, *dots],
        notes=[note],
        y_limits=(0, most),
    )
