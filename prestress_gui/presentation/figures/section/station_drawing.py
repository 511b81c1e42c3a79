"""The stresses, the strains and the forces in each material at one station."""

from collections.abc import Mapping

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.load_moments import is_loaded
from prestress_gui.engine.response.response import Fibres, InternalState, Snapshot
from prestress_gui.presentation.figures.section.beside_section import Panel, beside_section
from prestress_gui.presentation.figures.section.section_drawing import MARGIN
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.drawing import TEXT_HEIGHT, Drawing
from prestress_gui.units.display import significant
from prestress_gui.units.kinds import CONCRETE_STRESS, FORCE, LENGTH

_SIGN = "Tension is positive"


def _at(arrays: Mapping[str, Array], point: int) -> dict[str, float]:
    return {key: float(values[point]) for key, values in arrays.items()}


def _stages(analysis: Analysis) -> list[tuple[str, styles.Style, Fibres, InternalState | None]]:
    stages = [
        ("Transfer", styles.TRANSFER, analysis.transfer.fibres, analysis.transfer.internal),
        ("Long term", styles.FINAL, analysis.final.fibres, analysis.final.internal),
        ("All live load", styles.SERVICE, analysis.service.fibres, analysis.service.internal),
    ]
    return stages if is_loaded(analysis.project, "live") else stages[:2]


def _title(analysis: Analysis, point: int, subject: str, unit: str) -> str:
    return f"{subject} ({unit}) at x = {analysis.project.display.text(analysis.x[point], LENGTH)}"


def _checked_ranges(analysis: Analysis, point: int) -> list[str]:
    """“All live load” is one arrangement of load, so the stress that a check names may be another."""
    checked = analysis.verdict.service
    if not (is_loaded(analysis.project, "live") or checked.spread):
        return []
    display = analysis.project.display
    ranges = []
    for face in ("top", "bottom"):
        least = display.number(checked.least(face).value[point], CONCRETE_STRESS)
        greatest = display.number(checked.greatest(face).value[point], CONCRETE_STRESS)
        ranges.append(f"Envelope, {face}: {least} to {greatest}")
    return ranges


def stress_drawing(
    analysis: Analysis, point: int, width: float, height: float, other: Analysis | None = None
) -> Drawing:
    """``other`` is another method on the same grid, drawn over this one."""
    overlays = [_at(fibres, point) for _, _, fibres, _ in _stages(other)] if other else [None] * 3
    panels = [
        Panel(name=name, style=style, values=_at(fibres, point), overlay=overlay)
        for (name, style, fibres, _), overlay in zip(_stages(analysis), overlays, strict=False)
    ]
    cracks = analysis.service.cracks
    if cracks and cracks.is_solved[point] and len(panels) == 3:
        panels[2] = Panel(
            name="Cracked",
            style=styles.SERVICE,
            values=panels[2].values,
            overlay=panels[2].overlay,
            compressed=float(cracks.compression_depth[point]),
        )
    footnotes = [f"Dashed, in brackets: {other.method.title}"] if other else _checked_ranges(analysis, point)
    return _stress_panels(analysis, point, Drawing(width, height), panels, footnotes)


def snapshot_drawing(analysis: Analysis, point: int, snapshot: Snapshot, width: float, height: float) -> Drawing:
    column = analysis.structure.history_column(point)
    panels = [
        Panel("Transfer", styles.TRANSFER, _at(analysis.transfer.fibres, point)),
        Panel(f"{significant(snapshot.age, 4)} days", styles.FINAL, _at(snapshot.fibres, column)),
    ]
    return _stress_panels(analysis, point, Drawing(width, height), panels, [f"By {analysis.method.title.lower()}"])


def _stress_panels(analysis: Analysis, point: int, drawing: Drawing, panels: list[Panel], notes: list[str]) -> Drawing:
    display = analysis.project.display
    title = _title(analysis, point, "Stress", display.label(CONCRETE_STRESS))
    return beside_section(
        analysis, point, drawing, title, panels, lambda value: display.number(value, CONCRETE_STRESS), [*notes, _SIGN]
    )


def strain_drawing(analysis: Analysis, point: int, width: float, height: float) -> Drawing:
    panels = [
        Panel(name, style, _at(internal.strains, point)) for name, style, _, internal in _stages(analysis) if internal
    ]
    title = _title(analysis, point, "Strain", "10⁻⁶")
    footnotes = [f"By {analysis.method.title.lower()}", f"Since before transfer. {_SIGN}"]
    return beside_section(
        analysis, point, Drawing(width, height), title, panels, lambda value: f"{round(1e6 * value):d}", footnotes
    )


def _draw_force_bar(
    drawing: Drawing, text: str, colour: str, *, zero: float, top: float, force: float, scale: float, pitch: float
) -> None:
    """The number stands on the other side of zero from its bar."""
    drawing.box(zero, top, zero + scale * force, top + pitch - 1, colour)
    if force >= 0:
        drawing.label(text, zero - 4, top + pitch / 2, anchor=(1.0, 0.5))
    else:
        drawing.label(text, zero + 4, top + pitch / 2, anchor=(0.0, 0.5))


def force_drawing(analysis: Analysis, point: int, width: float, height: float) -> Drawing:
    drawing = Drawing(width, height)
    display = analysis.project.display
    drawing.label(_title(analysis, point, "Force", display.label(FORCE)), MARGIN, 2, anchor=(0, 0), is_bold=True)

    colours: list[str] = []
    stages: list[dict[str, float]] = []  # the force in each material
    for name, style, _, internal in _stages(analysis):
        if internal:
            colours.append(style.colour)
            stages.append(_at(internal.forces, point))
            x = MARGIN + len(stages) * (width - 2 * MARGIN) / 4
            drawing.label(name, x, 1.3 * TEXT_HEIGHT, anchor=(0, 0), colour=style.colour, is_bold=True)
    materials = [key for key in stages[0] if any(forces[key] for forces in stages)] or ["concrete"]
    largest = max(abs(force) for forces in stages for force in forces.values())

    top = 2.6 * TEXT_HEIGHT
    left = 66.0
    pitch = min((height - top - 2 * TEXT_HEIGHT - 3) / len(materials) / (len(stages) + 0.4), TEXT_HEIGHT + 2)
    zero = (left + width - MARGIN) / 2
    scale = (zero - left) / max(1.0, largest)
    for row, key in enumerate(materials):
        y = top + row * pitch * (len(stages) + 0.4)
        drawing.label(key.rpartition("_")[2].capitalize(), MARGIN, y + pitch * len(stages) / 2, anchor=(0, 0.5))
        for colour, forces in zip(colours, stages, strict=True):
            text = display.number(forces[key], FORCE)
            _draw_force_bar(drawing, text, colour, zero=zero, top=y, force=forces[key], scale=scale, pitch=pitch)
            y += pitch
    drawing.line([(zero, top - 2), (zero, y + 1)], styles.OUTLINE)
    for row, footnote in enumerate([_SIGN, f"By {analysis.method.title.lower()}"]):
        drawing.label(footnote, MARGIN, height - 1 - row * TEXT_HEIGHT, anchor=(0, 1), colour=styles.GUIDE.colour)
    return drawing
