"""This program's methods against girders whose loss was measured. No number is fitted to them."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.comparison.methods import compare
from prestress_gui.engine.analysis import Analysis, prepare
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.engine.response.response import LossMethod
from prestress_gui.files.measured_girders import MeasuredGirder, measured_girders
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.validation import validate
from prestress_gui.units.conversion import factor

KSI = factor("ksi", "MPa")
INCH = 25.4
_STIFFNESS_SCALED_METHODS = ("aaem", "time-step")


@dataclass(frozen=True)
class Record:
    """One method's total losses at midspan, beside the measured ones."""

    girders: list[MeasuredGirder]
    estimated: Array
    elastic: Array  # the elastic part of each estimate

    @property
    def measured(self) -> Array:
        return np.array([girder.values["measured_loss_ksi"] * KSI for girder in self.girders])

    @property
    def ratios(self) -> Array:
        return self.estimated / self.measured

    @property
    def elastic_ratios(self) -> Array:
        """Of the girders whose elastic loss was measured too."""
        measured = np.array([girder.values.get("measured_elastic_loss_ksi", np.nan) * KSI for girder in self.girders])
        ratios: Array = (self.elastic / measured)[np.isfinite(measured)]
        return ratios

    @property
    def mean(self) -> float:
        return float(self.ratios.mean())

    @property
    def cov(self) -> float:
        return float(self.ratios.std(ddof=1)) / self.mean

    @property
    def underestimated(self) -> int:
        return int((self.ratios < 1).sum())

    @property
    def series(self) -> list[str]:
        return list(dict.fromkeys(map(_series_of, self.girders)))

    def of_series(self, *names: str) -> "Record":
        rows = [row for row, girder in enumerate(self.girders) if _series_of(girder) in names]
        return Record(
            girders=[self.girders[row] for row in rows], estimated=self.estimated[rows], elastic=self.elastic[rows]
        )


def _series_of(girder: MeasuredGirder) -> str:
    """IV-SCC-1 is the first girder of series IV-SCC."""
    return girder.beam.rpartition("-")[0]


Records = Mapping[str, Record]  # by method


def girder_project(girder: MeasuredGirder, has_measured_modulus: bool, is_scaled: bool = False) -> Project:
    """Under its own weight alone, up to its age when measured.

    Early drying is on, as in the report, since the girders were cured for about a day. What else the table does not
    give is this program's default.
    """
    v = girder.values
    concrete: Data = {"fc": f"{v['fc_ksi']} ksi", "fci": f"{v['fci_ksi']} ksi"}
    if is_scaled:
        concrete["scale_by_stiffness"] = True
    if has_measured_modulus:
        concrete["Eci"] = f"{v['measured_eci_ksi']} ksi"
    properties = {
        "area": f"{v['area_in2']} in^2",
        "inertia": f"{v['inertia_in4']} in^4",
        "centroid": f"{v['centroid_in']} in",
        "height": f"{v['height_in']} in",
    }
    return validate(
        {
            "format": 1,
            "project": {"title": f"{girder.study}, {girder.beam}", "units": "US"},
            "member": {
                "spans": [f"{v['length_ft']} ft"],
                "section": girder.section_type,
                "relative_humidity": v["rh_percent"],
            },
            "schedule": {"transfer": f"{v['transfer_age_days']} day", "final": f"{v['age_days']} day"},
            "losses": {"section_type": "i-girder", "early_drying": True},
            "concretes": {"Girder": concrete},
            "steels": {
                "Strand": {
                    "fpu": "270 ksi",
                    "Ep": f"{v['ep_ksi']} ksi",
                    "area": f"{v['aps_in2']} in^2",
                    "diameter": "0.5 in",
                }
            },
            "sections": {
                girder.section_type: {
                    "concrete": "Girder",
                    "properties": properties,
                    "volume_to_surface": f"{v['volume_to_surface_in']} in",
                }
            },
            "tendons": [
                {
                    "name": "Strands",
                    "type": "pretensioned",
                    "steel": "Strand",
                    "strands": 1,
                    "jacking": f"{v['fpi_ksi']} ksi",
                    "profile": [{"x": f"{x} ft", "y": f"{v['strand_height_in']} in"} for x in (0, v["length_ft"])],
                }
            ],
        }
    )


def _records(
    describe: Callable[[MeasuredGirder], Project], methods: Sequence[LossMethod], checkpoint: Callable[[], None] | None
) -> dict[str, Record]:
    girders = [girder for girder in measured_girders() if girder.is_complete]
    losses = defaultdict(list)
    for girder in girders:
        project = describe(girder)
        # A simple span's midspan does not depend on the mesh.
        shared = prepare(project, [project.member.main_midspan], cells_per_span=1, checkpoint=checkpoint)
        for name, analysis in compare(shared, methods).analyses.items():
            at_midspan = [analysis.tendons[0].losses[part][analysis.stations[0]] for part in ("total", "elastic")]
            losses[name].append(at_midspan)
    return {name: Record(girders, *np.array(found).T) for name, found in losses.items()}


def records(has_measured_modulus: bool, checkpoint: Callable[[], None] | None = None) -> dict[str, Record]:
    return _records(lambda girder: girder_project(girder, has_measured_modulus), list(METHODS.values()), checkpoint)


def stiffness_scaled_records(checkpoint: Callable[[], None] | None = None) -> dict[str, Record]:
    """With the measured modulus. The rule was chosen after seeing these girders, so they do not test it."""
    methods = [METHODS[name] for name in _STIFFNESS_SCALED_METHODS]
    return _records(lambda girder: girder_project(girder, True, is_scaled=True), methods, checkpoint)


def _traits(area: float, height: float, fci: float, steel: float, humidity: float) -> Array:
    return np.log([area, height, fci, steel / area, max(humidity, 1)])


def _girder_traits(girder: MeasuredGirder) -> Array:
    values = girder.values
    return _traits(
        area=values["area_in2"],
        height=values["height_in"],
        fci=values["fci_ksi"],
        steel=values["aps_in2"],
        humidity=values["rh_percent"],
    )


def _member_traits(analysis: Analysis, point: int) -> Array:
    """In the units of the girders' table."""
    structure = analysis.structure
    shape = structure.shape
    steel = max(sum(float(placed.A_p.value[point]) for placed in structure.tendons), 1.0)
    return _traits(
        area=shape.area[point] / INCH**2,
        height=(shape.top - shape.bottom)[point] / INCH,
        fci=structure.concrete.f_ci.value / KSI,
        steel=steel / INCH**2,
        humidity=structure.H.value,
    )


def distances_from(analysis: Analysis, point: int) -> Array:
    """How unlike the member each of the 140 is: in area, depth, f′ci, steel ratio and humidity, each by its spread."""
    theirs = np.array([_girder_traits(girder) for girder in measured_girders()])
    differences = (theirs - _member_traits(analysis, point)) / theirs.std(axis=0)
    distances: Array = np.sqrt((differences**2).mean(axis=1))
    return distances
