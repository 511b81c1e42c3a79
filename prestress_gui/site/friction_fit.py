"""The friction that explains the measured elongations, and what it would do to the final stress."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.analysis import Analysis, analyse
from prestress_gui.engine.formula.terms import Array
from prestress_gui.errors import InputError
from prestress_gui.model.project import Project
from prestress_gui.model.tendons import Tendon
from prestress_gui.site.stressing_record import TendonRecord, Verdict, band_of
from prestress_gui.units.quantity import Quantity

_USUAL = np.array([0.2, 1e-6])  # μ, and K per mm: the scale of the unknowns, and a start where both are zero
_MOST = np.array([2.0, 1e-4])
_LEAST_SCATTER = 0.005  # of a reading, beyond its rounding
_GREATEST_DOUBT = 0.3  # in μ, as a share of it, for μ and K to count as told apart


@dataclass(frozen=True)
class FrictionFit:
    """For the tendons that share one design μ and K."""

    tendons: list[int]
    design: tuple[float, float]
    found: tuple[float, float]
    doubt: tuple[float, float] | None  # standard errors; None if the readings cannot separate μ from K
    worst_misfit: float  # as a share of the reading
    explains_readings: bool


def _friction(tendon: Tendon) -> tuple[float, float]:
    mu = tendon.curvature_friction or 0.0
    if tendon.type == "external":
        return mu, 0.0
    if tendon.unintended_angle is not None:
        return mu, float(mu * tendon.unintended_angle)
    return mu, float(tendon.wobble or 0.0)


def _with_friction(tendon: Tendon, friction: Array | tuple[float, float]) -> Tendon:
    mu, K = friction
    return tendon.model_copy(
        update={"curvature_friction": float(mu), "wobble": Quantity(float(K)), "unintended_angle": None}
    )


def _least_squares(misfit: Callable[[Array], Array], start: Array, most: Array) -> tuple[Array, Array]:
    """Gauss and Newton's method between zero and ``most``. Also returns the Jacobian."""
    point = start
    residual = misfit(start)
    for _ in range(40):
        jacobian = np.column_stack([(misfit(point + 1e-4 * unit) - residual) / 1e-4 for unit in np.eye(len(point))])
        is_free = (point > 0) | (jacobian.T @ residual < 0)
        step = np.zeros_like(point)
        step[is_free] = -np.linalg.lstsq(jacobian[:, is_free], residual, rcond=1e-7)[0]
        trials = ((point + share * step).clip(0, most) for share in 0.5 ** np.arange(12))
        better = next(
            ((trial, found) for trial in trials if (found := misfit(trial)) @ found < residual @ residual), None
        )
        if better is None or abs(better[0] - point).max() < 1e-7:
            break
        point, residual = better
    return point, jacobian


def _retried(record: TendonRecord, friction: Array) -> TendonRecord:
    return TendonRecord(record.structure, record.index, _with_friction(record.tendon, friction))


def _calculated(record: TendonRecord, end: str) -> float:
    expected = next(entry for entry in record.expected if entry.end == end)
    return band_of(record.project, expected).calculated


def _standard_errors(residual: Array, jacobian: Array) -> Array:
    """Of μ and K. The readings are never taken to scatter less than was assumed."""
    spare_readings = len(residual) - 2
    variance = max(1.0, float(residual @ residual) / spare_readings) if spare_readings > 0 else 1.0
    covariance = np.linalg.inv(jacobian.T @ jacobian + 1e-6 * np.eye(2))
    errors: Array = np.sqrt(variance * np.diag(covariance)) * _USUAL
    return errors


def _fit(design: tuple[float, float], readings: Sequence[Verdict]) -> FrictionFit:
    records = {verdict.record.index: verdict.record for verdict in readings}
    measured = np.array([verdict.measured for verdict in readings])
    scatter = np.array(
        [np.hypot(verdict.band.step / 12**0.5, _LEAST_SCATTER * verdict.band.calculated) for verdict in readings]
    )

    def misfit(friction: Array) -> Array:
        try:
            tried = {index: _retried(record, friction) for index, record in records.items()}
        except InputError:  # so much friction that seating would leave it slack
            return np.full(len(readings), 1e9)
        calculated = np.array([_calculated(tried[verdict.record.index], verdict.end) for verdict in readings])
        scaled: Array = (calculated - measured) / scatter
        return scaled

    # First scale μ and K together, in the design's proportion.
    direction = np.array(design) if any(design) else _USUAL
    largest = (_MOST[direction > 0] / direction[direction > 0]).min(keepdims=True)
    found = direction * _least_squares(lambda scale: misfit(scale * direction), np.ones(1), largest)[0]
    doubt = None
    if len(readings) > 1:
        # Then free both, and keep that answer only if the readings tell them apart.
        both, jacobian = _least_squares(lambda point: misfit(point * _USUAL), found / _USUAL, _MOST / _USUAL)
        errors = _standard_errors(misfit(both * _USUAL), jacobian)
        if errors[0] <= _GREATEST_DOUBT * max(both[0] * _USUAL[0], direction[0]) and errors[1] < 3 * _USUAL[1]:
            found = both * _USUAL
            doubt = (float(errors[0]), float(errors[1]))
    left = misfit(found) * scatter
    explains = all(
        abs(gap) <= max(verdict.band.allowance, verdict.band.step) for gap, verdict in zip(left, readings, strict=True)
    )
    worst = float((abs(left) / np.maximum(abs(measured), readings[0].band.step)).max())
    return FrictionFit(
        tendons=list(records),
        design=design,
        found=(float(found[0]), float(found[1])),
        doubt=doubt,
        worst_misfit=worst,
        explains_readings=explains,
    )


def friction_fits(readings: Sequence[Verdict]) -> list[FrictionFit]:
    """A total is left out where its tendon's own pulls were read, since it would count them twice."""
    by_friction = defaultdict(list)
    read_singly = {verdict.record.index for verdict in readings if verdict.end != "total"}
    for verdict in readings:
        is_counted_once = verdict.end != "total" or verdict.record.index not in read_singly
        if is_counted_once and not verdict.record.tendon.is_pretensioned:
            by_friction[_friction(verdict.record.tendon)].append(verdict)
    return [_fit(design, group) for design, group in by_friction.items()]


def as_built(design: Analysis, fits: Sequence[FrictionFit]) -> Analysis:
    """By the design's method, with the friction that was found in each tendon that was read."""
    project: Project = design.project
    found = {index: fit.found for fit in fits for index in fit.tendons}
    tendons = tuple(
        _with_friction(tendon, found[index]) if index in found else tendon
        for index, tendon in enumerate(project.tendons)
    )
    return analyse(project.model_copy(update={"tendons": tendons}), design.method.id, [])
