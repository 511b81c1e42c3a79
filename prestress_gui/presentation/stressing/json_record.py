"""The stressing record as JSON, in N, mm, MPa and days."""

from prestress_gui.presentation.exports.json_values import Json
from prestress_gui.presentation.stressing.notes import findings
from prestress_gui.presentation.stressing.record import StressingRecord
from prestress_gui.site.stressing_record import (
    Expected,
    TendonRecord,
    band_of,
)


def _pull(tendon: TendonRecord, expected: Expected) -> Json:
    band = band_of(tendon.project, expected)
    gauge = tendon.gauges.get(expected.end)
    return {
        **{name: getattr(expected, name) for name in ("end", "before_seating", "after_seating", "still_x")},
        "least": band.least,
        "greatest": band.greatest,
        "jack_force": gauge and gauge.force,
        "gauge_pressure": gauge and gauge.pressure,
    }


def record_json(record: StressingRecord) -> Json:
    return {
        "tendons": [
            {
                "name": tendon.tendon.name,
                "jack_force": tendon.strongest.force,
                "gauge_pressure": tendon.strongest.pressure,
                "pulls": [_pull(tendon, expected) for expected in tendon.expected],
            }
            for tendon in record.tendons
        ],
        "readings": [
            {
                "tendon": found.record.tendon.name,
                "end": found.end,
                "measured": found.measured,
                "calculated": found.band.calculated,
                "within_tolerance": found.passes,
            }
            for found in record.verdicts
        ],
        "friction": [
            {
                "tendons": [record.project.tendons[index].name for index in fit.tendons],
                "curvature_friction": fit.found[0],
                "wobble": fit.found[1],
                "separated": fit.doubt is not None,
                "mean_final": [record.built.tendons[index].effective_stress for index in fit.tendons],
            }
            for fit in record.fits
            if fit.explains_readings and record.built
        ],
        "notes": findings(record),
    }
