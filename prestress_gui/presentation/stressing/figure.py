"""The stress along one tendon during each pull."""

from dataclasses import replace

import numpy as np

from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.figure import Curve, Figure, Note, Scale
from prestress_gui.presentation.stressing.record import StressingRecord
from prestress_gui.site.stressing_record import (
    TendonRecord,
)
from prestress_gui.units import kinds


def pull_figure(record: StressingRecord, tendon: TendonRecord) -> Figure:
    display = record.project.display
    stressing = tendon.stressing
    x, probe = stressing.path.samples()
    curves = stressing.curves(x, probe)
    named = [
        (f"Pulled from the {end}", stress, style)
        for end, stress, style in zip(
            stressing.ends, curves.pulled, (styles.FRICTION, styles.SECOND_FRICTION), strict=False
        )
    ]
    named += [("First end seated", curves.first_seated, styles.FIRST_SEATED)] if curves.first_seated is not None else []
    drawn = [
        Curve(
            label=label, x=display.convert(x, kinds.LENGTH), y=display.convert(stress, kinds.STEEL_STRESS), style=style
        )
        for label, stress, style in [*named, ("Lock-off", curves.lock_off, styles.LOCK_OFF)]
    ]
    length = display.convert(record.project.member.length, kinds.LENGTH)
    figure = Figure(
        title=display.heading(f"Stress in {tendon.tendon.name}", kinds.STEEL_STRESS),
        x_label=display.heading("x", kinds.LENGTH),
        length=length,
        curves=drawn,
        x_scale=Scale.of(display, kinds.LENGTH),
        y_scale=Scale.of(display, kinds.STEEL_STRESS),
    )
    if tendon.tendon.is_pretensioned:
        return figure
    low, high = figure.y_range()
    still = display.convert(stressing.pulls[-1].still_x, kinds.LENGTH)
    mark = Curve(label="", x=np.array([still, still]), y=np.array([low, high]), style=styles.TRANSFER)
    note = Note(
        text=" strand moves up to here ",
        x=still,
        y=low,
        colour=styles.TRANSFER.colour,
        anchor=(float(still > length / 2), 1),
    )
    return replace(figure, curves=[*drawn, mark], notes=[note], y_limits=(low, high))
