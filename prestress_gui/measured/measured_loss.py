"""The loss or the camber that a measurement shows, beside what the method predicts at that age.

Losses are means over the steel.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from prestress_gui.comparison.earlier_age import analysis_at_age, intrinsic_relaxation
from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.equilibrium.solids import net_solids
from prestress_gui.engine.equilibrium.stiffness import Stiffness
from prestress_gui.engine.formula.terms import Array, Symbol, total
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.engine.response.response import Snapshot, TendonStresses
from prestress_gui.errors import InputError
from prestress_gui.model.measurements import Measurement
from prestress_gui.model.project import Project
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity

_SOURCE = "0-6374, chapter 3"


@dataclass(frozen=True)
class MeasuredLoss:
    measurement: Measurement
    x: float
    sheet: Worksheet
    measured: float | None = None  # a reading of camber has neither loss
    predicted: float | None = None
    predicted_deflection: float | None = None
    fault: str = ""


def place_of(project: Project, measurement: Measurement) -> float:
    return project.member.main_midspan if measurement.x is None else float(measurement.x)


def require_after_transfer(project: Project, measurement: Measurement) -> None:
    """Camber may be read at transfer itself."""
    transfer = project.schedule.transfer
    if measurement.deflection is not None and measurement.age < transfer:
        raise InputError.at((), f"its age must not be before transfer, {transfer.text}")
    if measurement.deflection is None and measurement.age <= transfer:
        raise InputError.at((), f"its age must be after transfer, {transfer.text}")


def datum(tendon: TendonStresses) -> Array:
    """The stress that a measured loss starts from."""
    stress: Array = tendon.placed.f_lock.value if tendon.placed.tendon.is_pretensioned else tendon.transfer
    return stress


def mean_loss(analysis: Analysis, snapshot: Snapshot, point: int) -> float:
    """Weighted by area, over the permanent tendons that have been stressed."""
    column = analysis.structure.history_column(point)
    area = 0.0
    force_lost = 0.0
    for tendon, stress in zip(analysis.tendons, snapshot.tendons, strict=True):
        if stress is not None and not tendon.placed.tendon.is_temporary:
            area += tendon.placed.A_p.value[point]
            force_lost += tendon.placed.A_p.value[point] * (datum(tendon)[point] - stress[column])
    return float(force_lost / area) if area else 0.0


class _Section:
    """The steel at one station, lumped at its centroid."""

    def __init__(self, whole: Analysis, measurement: Measurement) -> None:
        """Temporary strands count only in a cracking test, which they take part in until they are cut."""
        self.analysis = analysis = analysis_at_age(whole, measurement.age, [place_of(whole.project, measurement)])
        judged = whole if measurement.cracking_moment is None else analysis
        left_out = {tendon.name for tendon in judged.project.tendons if tendon.is_temporary}
        self.point = int(analysis.stations[0])
        self.areas = np.array([tendon.placed.A_p.value[self.point] for tendon in analysis.tendons])
        self.areas *= [tendon.name not in left_out for tendon in analysis.project.tendons]
        if not self.areas.sum():
            raise InputError.at((), "no stressed steel acts there at that age")

    def mean(self, pick: Callable[[TendonStresses], Array | float]) -> float:
        values = [np.broadcast_to(pick(tendon), self.analysis.x.shape)[self.point] for tendon in self.analysis.tendons]
        return float(np.average(values, weights=self.areas))

    def at(self, symbol: Symbol) -> float:
        return float(np.broadcast_to(symbol.value, self.analysis.x.shape)[self.point])


def _from_gauges(sheet: Worksheet, section: _Section, measurement: Measurement) -> Symbol:
    assert measurement.gauges
    heights, strains = np.array([(gauge.y, gauge.microstrain * 1e-6) for gauge in measurement.gauges]).T
    if not all(
        tendon.placed.tendon.is_bonded
        for tendon, area in zip(section.analysis.tendons, section.areas, strict=True)
        if area
    ):
        raise InputError.at((), "gauges in the concrete do not tell the strain of unbonded steel")
    y_p = section.mean(lambda tendon: tendon.placed.y)
    is_level = np.ptp(heights) < 1
    if is_level and abs(heights[0] - y_p) > 25:
        raise InputError.at((), "gauges are needed at two heights, or at the centroid of the steel")
    sheet.given("y_p", "Height of the steel", y_p, kinds.DIMENSION, "Mean, weighted by area")
    fitted = strains.mean() if is_level else np.polyval(np.polyfit(heights, strains, 1), y_p)
    strain = sheet.given("epsilon_p", "Strain there", float(fitted), kinds.STRAIN, "Least-squares plane")
    main = section.analysis.tendons[int(section.areas.argmax())]
    stress = sheet.given(
        "f_(p t)", "Stress after transfer", section.mean(lambda tendon: tendon.transfer), kinds.STEEL_STRESS, "Analysis"
    )
    relaxation = intrinsic_relaxation(sheet, section.analysis, main.placed, stress, measurement.age)
    E_p = main.placed.steel.E_p
    loss = relaxation - E_p * strain
    if measurement.warming:
        alpha = sheet.given(
            "Delta alpha", "Expansion of steel less concrete", float(measurement.expansion_difference), kinds.PER_DEGREE
        )
        loss = loss + E_p * alpha * sheet.given("Delta T", "Warming", float(measurement.warming), kinds.TEMPERATURE)
    return sheet.step("Delta f_p", "Measured loss", loss, kinds.STEEL_STRESS, _SOURCE)


def _transformed_modulus(section: _Section) -> float:
    """The section modulus at the bottom, for the moment of a cracking test."""
    structure = section.analysis.structure.with_own_workbook()
    if len(structure.bodies) > 1 or structure.service_beam.is_redundant:
        raise InputError.at((), "a cracking test is worked only for a determinate member of one concrete")
    net = net_solids(structure)[0]
    transformed = Stiffness(SCRATCH, {net: structure.concrete.E_c}, dict(enumerate(structure.tendons)), None).section
    return section.at(transformed.I) / (section.at(net.bottom) - section.at(transformed.z))


def _tensile_strength(analysis: Analysis, measurement: Measurement) -> float:
    entered = measurement.tensile_strength
    return float(analysis.structure.concrete.f_ct.value if entered is None else entered)


def stress_before_the_test(whole: Analysis, measurement: Measurement) -> float:
    """At the bottom face under permanent load, as a cracking test shows it."""
    section = _Section(whole, measurement)
    applied = float(measurement.cracking_moment or 0) / _transformed_modulus(section)
    return _tensile_strength(whole, measurement) - applied


def _from_cracking(sheet: Worksheet, section: _Section, measurement: Measurement) -> Symbol:
    structure = section.analysis.structure.with_own_workbook()
    source = "Net section"
    modulus = _transformed_modulus(section)
    net = net_solids(structure)[0]
    bottom = section.at(net.bottom)
    moments = structure.moments
    permanent = sum(
        section.at(M) for M in [moments.by_stage["transfer"], *moments.later_on_member, *moments.later_on_finished]
    )
    M_g = sheet.given("M_g", "Permanent moment", permanent, kinds.MOMENT, "Beam analysis")
    M_cr = sheet.given("M_(c r)", "Applied moment at cracking", float(measurement.cracking_moment or 0), kinds.MOMENT)
    f_ct = sheet.given(
        "f_(c t)", "Tensile strength", _tensile_strength(section.analysis, measurement), kinds.CONCRETE_STRESS
    )
    A_c = sheet.given("A_c", "Area", section.at(net.A), kinds.AREA, source)
    S_c = sheet.given(
        "S_c",
        "Section modulus, bottom",
        section.at(net.I) / (bottom - section.at(net.z)),
        kinds.SECTION_MODULUS,
        source,
    )
    e = sheet.given(
        "e",
        "Eccentricity",
        section.mean(lambda tendon: tendon.placed.e.value) - section.at(net.z),
        kinds.DIMENSION,
        source,
    )
    S_tr = sheet.given("S_(t r)", "The same, transformed", modulus, kinds.SECTION_MODULUS, "Transformed section")
    A_ps = sheet.given("A_(p s)", "Steel area", float(section.areas.sum()), kinds.STEEL_AREA, "Tendons")
    if (1 / A_c + e / S_c).value <= 0:
        raise InputError.at((), "the prestress there does not compress the bottom face, which the test cracks")
    effective = (total([M_g / S_c, M_cr / S_tr]) - f_ct) / (A_ps * (1 / A_c + e / S_c))
    f_pe = sheet.step("f_(p e)", "Effective stress", effective, kinds.STEEL_STRESS, _SOURCE)
    start = sheet.given(
        "f_(p 0)", "Stress that the loss starts from", section.mean(datum), kinds.STEEL_STRESS, "Analysis"
    )
    return sheet.step("Delta f_p", "Measured loss", start - f_pe, kinds.STEEL_STRESS)


def _loss_since_datum(tendon: TendonStresses) -> Array:
    """An instrument sees the elastic gains, whether or not the design counts them."""
    losses = tendon.losses
    at_transfer = datum(tendon) - tendon.transfer
    before_datum = losses["relaxation_before_transfer"] + losses["curing"]
    return at_transfer + losses["long_term"] - before_datum + losses["elastic_gain"]


def _predicted_deflection(whole: Analysis, age: Quantity, x: float) -> float:
    if age == whole.project.schedule.transfer:
        grid = whole.structure.grid
        deflection = np.interp(x, grid.x[grid.mesh], whole.deflections.transfer[grid.mesh])
    else:
        then = analysis_at_age(whole, age, [x])
        deflection = then.deflections.final[then.stations[0]]
    if np.isnan(deflection):
        raise InputError.at((), "the member's deflection cannot be found by equilibrium")
    return float(deflection)


def _measured_loss(whole: Analysis, number: int, measurement: Measurement) -> MeasuredLoss:
    project = whole.project
    x = place_of(project, measurement)
    sheet = Worksheet(f"Measurement {number}, at {measurement.age.text}")
    try:
        require_after_transfer(project, measurement)
        if measurement.deflection is not None:
            deflection = _predicted_deflection(whole, measurement.age, x)
            return MeasuredLoss(measurement=measurement, x=x, sheet=sheet, predicted_deflection=deflection)
        section = _Section(whole, measurement)
        if measurement.loss is None:
            loss = (_from_gauges if measurement.gauges else _from_cracking)(sheet, section, measurement)
        else:
            loss = sheet.given("Delta f_p", "Measured loss", float(measurement.loss), kinds.STEEL_STRESS)
    except InputError as error:
        return MeasuredLoss(measurement=measurement, x=x, sheet=sheet, fault=error.problems[0].cause)
    predicted = section.mean(_loss_since_datum)
    return MeasuredLoss(measurement=measurement, x=x, sheet=sheet, measured=float(loss.value), predicted=predicted)


def measured_losses(analysis: Analysis) -> list[MeasuredLoss]:
    return [_measured_loss(analysis, *entry) for entry in enumerate(analysis.project.measurements, start=1)]
