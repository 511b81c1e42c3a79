"""The plots of moment and deflection along the member, and a baseline behind any plot."""

from dataclasses import replace

from prestress_gui.comparison.bounds import Bands
from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.member.load_moments import is_loaded
from prestress_gui.presentation.figures.along.along_plot import HIGHEST, LOWEST, AlongPlot
from prestress_gui.presentation.kit import styles
from prestress_gui.presentation.kit.figure import Figure
from prestress_gui.units import kinds

_PINNED_CURVES = {"Lock-off", "Transfer", "Long term", "Quasi-permanent", "Permanent", "Primary", "Secondary"}


def moment_figure(analysis: Analysis) -> Figure:
    plot = AlongPlot(analysis, kinds.MOMENT, is_downward=True)
    moments = analysis.structure.moments
    final = analysis.final
    permanent = moments.permanent
    plot.add("", 0.0, styles.AXIS)
    if is_loaded(analysis.project, "live"):
        least = permanent + analysis.verdict.envelope.least_moment
        greatest = permanent + analysis.verdict.envelope.greatest_moment
        plot.add_between("With live load", least, greatest, styles.ENVELOPE, styles.ENVELOPE_FILL)
        plot.label_peak("With live load", greatest, styles.ENVELOPE, HIGHEST)
        plot.label_peak("With live load", least, styles.ENVELOPE, LOWEST)
    plot.add("Permanent", permanent, styles.FINAL)
    plot.label_extremes("Permanent", permanent, styles.FINAL)
    plot.add("Primary", final.primary_moment, styles.PRIMARY)
    if analysis.structure.service_beam.is_redundant:
        plot.add("Secondary", final.secondary_moment, styles.SECONDARY)
        plot.label_extremes("Secondary", final.secondary_moment, styles.SECONDARY)
    plot.add("Transfer loads", moments.by_stage["transfer"].value, styles.TRANSFER, is_hidden=True)
    return plot.figure("Sagging moment")


def deflection_figure(analysis: Analysis, bands: Bands | None = None) -> Figure:
    plot = AlongPlot(analysis, kinds.MOVEMENT, is_downward=True)
    plot.add("", 0.0, styles.AXIS)
    plot.add_bounds(bands.deflection if bands else None)
    stages = [
        ("Transfer", analysis.deflections.transfer, styles.TRANSFER),
        *([("Before the deck", analysis.deflections.before_deck, styles.PRIMARY)] if analysis.project.deck else []),
        ("Long term", analysis.deflections.final, styles.FINAL),
    ]
    if is_loaded(analysis.project, "live"):
        stages.append(("All live load", analysis.deflections.service, styles.SERVICE))
    for label, deflection, style in stages:
        plot.add(label, deflection, style)
        plot.label_extremes(label, deflection, style)
    internal = analysis.final.internal
    caption = (
        f"It shortens by {plot.display.text(internal.shortening, plot.kind)} in the long term." if internal else ""
    )
    if analysis.method.is_estimate:
        caption = "By equilibrium, with the age-adjusted modulus."
    return plot.figure("Deflection, camber negative", caption)


def with_baseline(figure: Figure, pinned: Figure | None) -> Figure:
    """The pinned figure's stages, faint and behind."""
    shown = pinned.without(pinned.hidden_at_first).curves if pinned else []
    faint = [
        replace(
            curve,
            label="" if number else "Baseline",
            follows="Baseline",
            name=f"{curve.label}, baseline",
            style=curve.style.faint(),
        )
        for number, curve in enumerate(curve for curve in shown if curve.label in _PINNED_CURVES)
    ]
    return replace(figure, curves=[*faint, *figure.curves])
