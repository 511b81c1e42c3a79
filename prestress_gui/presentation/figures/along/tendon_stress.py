"""The stress along one tendon, from the jack to the long term."""

from prestress_gui.comparison.bounds import Bands
from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.checks.check import Check
from prestress_gui.engine.formula.terms import Mask
from prestress_gui.engine.member.load_moments import is_loaded
from prestress_gui.engine.response.response import TendonStresses
from prestress_gui.presentation.figures.along.along_plot import HIGHEST, LOWEST, AlongPlot
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.figure import Figure, Note
from prestress_gui.presentation.kit.styles import Style
from prestress_gui.units import kinds

_NEAR_AN_ANCHOR = 0.1  # of the tendon's length
_LIMIT_NAMES = {
    "jacking": "Jacking limit",
    "anchor": "Anchor limit",
    "lock_off": "Limit",
    "tendon_service": "Service limit",
}


def _limited_curve(analysis: Analysis, tendon: TendonStresses, check: Check) -> tuple[str, Style]:
    is_pretensioned = tendon.placed.tendon.is_pretensioned
    if check.stage == "jacking":
        return ("Before release", styles.LOCK_OFF) if is_pretensioned else ("Friction", styles.FRICTION)
    if check.stage == "service":
        return ("Service", styles.SERVICE) if is_loaded(analysis.project, "live") else ("Long term", styles.FINAL)
    return ("Transfer", styles.TRANSFER) if is_pretensioned else ("Lock-off", styles.LOCK_OFF)


def _near_the_anchors(analysis: Analysis, tendon: TendonStresses) -> Mask:
    path = tendon.placed.stressing.path
    reach = _NEAR_AN_ANCHOR * (path.end - path.start)
    return tendon.placed.acts & ((analysis.x <= path.start + reach) | (analysis.x >= path.end - reach))


def _add_stressing(plot: AlongPlot, tendon: TendonStresses) -> None:
    placed = tendon.placed
    curves = placed.curves
    where = placed.acts
    plot.add("Friction", curves.after_friction, styles.FRICTION, where)
    if tendon.losses["seating"].any():
        plot.add_between("Seating", curves.lock_off, curves.after_friction, styles.SEATING, styles.SEATING_FILL, where)
    plot.add("Lock-off", curves.lock_off, styles.LOCK_OFF, where)
    plot.label_peak("Lock-off", curves.lock_off, styles.LOCK_OFF, HIGHEST, where)
    if curves.first_seated is not None:
        plot.add("First pull", curves.first_seated, styles.FIRST_SEATED, where, is_hidden=True)


def _name_seating_lengths(plot: AlongPlot, tendon: TendonStresses) -> None:
    display = plot.display
    placed = tendon.placed
    for pull in placed.stressing.pulls:
        if pull.seating_length > 0 and not placed.tendon.is_pretensioned:
            point = int(abs(plot.x - display.convert(pull.seating_x, kinds.LENGTH)).argmin())
            plot.notes.append(
                Note(
                    text=f"seating {display.text(pull.seating_length, kinds.LENGTH)}",
                    x=float(plot.x[point]),
                    y=display.convert(float(placed.curves.lock_off[plot.mesh][point]), plot.kind),
                    colour=styles.SEATING_TEXT,
                    anchor=(float(pull.end == "left"), 0.0),
                    follows="Seating",
                    may_move=True,
                )
            )


def tendon_figure(analysis: Analysis, tendon: TendonStresses, bands: Bands | None = None) -> Figure:
    plot = AlongPlot(analysis, kinds.STEEL_STRESS)
    placed = tendon.placed
    where = placed.acts
    is_pretensioned = placed.tendon.is_pretensioned
    checks = [check for check in analysis.checks if check.tendon == placed.tendon.name]
    fails_in_service = any(check.stage == "service" and not check.passes for check in checks)

    if is_pretensioned:
        plot.add("Before release", placed.f_lock.value, styles.LOCK_OFF, where)
    else:
        _add_stressing(plot, tendon)
    plot.add("Transfer", tendon.developed(tendon.transfer), styles.TRANSFER, where, is_hidden=not is_pretensioned)
    plot.add_bounds(bands.tendons[analysis.project.tendons.index(placed.tendon)] if bands else None, where)
    plot.add("Long term", tendon.developed(tendon.final), styles.FINAL, where)
    plot.label_peak("Long term", tendon.final, styles.FINAL, LOWEST, where & (placed.share >= 1))
    if is_loaded(analysis.project, "live"):
        plot.add("Service", tendon.developed(tendon.service), styles.SERVICE, where, is_hidden=not fails_in_service)

    for check in checks:
        follows, style = _limited_curve(analysis, tendon, check)
        drawn = _near_the_anchors(analysis, tendon) if check.key == "anchor" else where
        plot.add_limit(_LIMIT_NAMES[check.key], check.capacity, follows, style, drawn)
    _name_seating_lengths(plot, tendon)
    return plot.figure(f"Stress in {placed.tendon.name}")
