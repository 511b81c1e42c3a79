"""Everything that is known before a loss method is chosen: geometry, load moments and lock-off stresses."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.beam import Beam, service_supports, transfer_supports
from prestress_gui.engine.grid import Grid, cell_nodes
from prestress_gui.engine.load_moments import Moments, load_breaks, load_moments
from prestress_gui.engine.materials import ConcreteTerms, concrete_terms, steel_terms
from prestress_gui.engine.member_shape import MemberShape, member_shape, section_breaks
from prestress_gui.engine.placed_tendon import PlacedTendon, bond_breaks, place_tendon, transfer_length
from prestress_gui.engine.section_properties import gross_properties
from prestress_gui.engine.section_terms import SectionTerms, section_terms
from prestress_gui.engine.stressing import Stressing
from prestress_gui.engine.tendon_path import TendonPath
from prestress_gui.engine.terms import Array, Symbol, Term, total
from prestress_gui.engine.worksheet import Workbook, Worksheet
from prestress_gui.errors import InputError
from prestress_gui.model.project import Project
from prestress_gui.units.kinds import DIMENSION, LENGTH, PERCENT

_STEEPEST_SLOPE = 1.0


@dataclass(frozen=True)
class Structure:
    project: Project
    grid: Grid
    materials: Workbook
    along: Workbook  # steps made at every point
    concrete: ConcreteTerms
    H: Symbol
    shape: MemberShape
    section: SectionTerms
    transfer_beam: Beam
    service_beam: Beam
    moments: Moments
    tendons: list[PlacedTendon]
    end_zone: float  # length from each end that ACI 318 treats as the end of a simple span

    def steel_eccentricity(self, sheet: Worksheet) -> Symbol:
        """Of the centroid of all the prestressing steel that acts."""
        if len(self.tendons) == 1:
            return self.tendons[0].e
        areas, present = (np.array([t.A_p.value for t in self.tendons]), np.array([t.is_present for t in self.tendons]))
        # Where bond only starts, no steel acts yet; take the limit as it begins to.
        starting = [t.is_present * t.tendon.count * t.tendon.strands * t.steel.area.value for t in self.tendons]
        weights = np.where(areas.sum(axis=0) > 0, areas, np.where(present.any(axis=0), starting, 1.0))
        centroid = np.average([t.e.value for t in self.tendons], axis=0, weights=weights)
        return sheet.given("e", "Eccentricity of all the steel", centroid, DIMENSION, "Mean, weighted by area")

    def mean_along(self, sheet: Worksheet, tendon: PlacedTendon, symbol: Symbol, name: str, title: str) -> Symbol:
        if symbol not in self.along.tabulated:
            self.along.tabulated.append(symbol)
        mean = self.grid.mean(symbol.value, tendon.acts)
        return sheet.given(name, title, mean, symbol.kind, "Mean along the tendon")

    def later_tension(self, depth: Term) -> list[Term]:
        """What the permanent loads added after transfer do at a depth below the member's centroid."""
        moments, section = self.moments, self.section
        if not section.composite:
            later = moments.later_on_member + moments.later_on_finished
            return [total(later) * depth / section.I] if later else []
        on_member = [total(moments.later_on_member) * depth / section.I] if moments.later_on_member else []
        return on_member + [section.bending_after_deck(M, depth) for M in moments.later_on_finished]


def build_structure(project: Project, stations: Array, cells_per_span: int) -> Structure:
    member, materials, along = project.member, Workbook(), Workbook()
    concrete = concrete_terms(
        materials.new(f"Concrete: {project.concrete_name}"), project.concretes[project.concrete_name]
    )
    deck = None
    if project.deck:
        deck_sheet = materials.new(f"Deck concrete: {project.deck.concrete}", ",d")
        deck = project.deck, concrete_terms(deck_sheet, project.concretes[project.deck.concrete])
    stressings = _stress_tendons(project, materials)
    transfer_lengths = [
        transfer_length(s.workbook.sheets[0], s.tendon, s.steel) if s.tendon.is_pretensioned else None
        for s in stressings
    ]
    depth = gross_properties(project.sections[member.section]).height
    end_zone = float(max([depth, *(l_t.value for l_t in transfer_lengths if l_t)]))

    breaks = [end_zone, member.length - end_zone, *load_breaks(project)]
    breaks += section_breaks(project)
    for stressing, l_t in zip(stressings, transfer_lengths, strict=True):
        breaks += stressing.breaks + (bond_breaks(stressing, l_t) if l_t else [])
    grid = Grid(cell_nodes(member.span_ends, member.length, breaks, cells_per_span), stations)
    shape = member_shape(project, grid.x, grid.probe)

    sheet = along.new("Section and moments")
    section = section_terms(sheet, shape, concrete, deck)
    transfer_beam = service_beam = Beam(grid, service_supports(project), shape.inertia)
    if transfer_supports(project) != service_beam.supports:
        transfer_beam = Beam(grid, transfer_supports(project), shape.inertia)
    moments = load_moments(sheet, project, section, transfer_beam, service_beam)
    H = sheet.given("H", "Relative humidity", member.relative_humidity, PERCENT)
    tendons = [
        place_tendon(along, grid, stressing, f",{index + 1}" if len(stressings) > 1 else "", section.y_c, l_t)
        for index, (stressing, l_t) in enumerate(zip(stressings, transfer_lengths, strict=True))
    ]
    _require_steel_in_concrete(project, grid, shape, tendons)
    return Structure(
        project,
        grid,
        materials,
        along,
        concrete,
        H,
        shape,
        section,
        transfer_beam,
        service_beam,
        moments,
        tendons,
        end_zone,
    )


def _stress_tendons(project: Project, materials: Workbook) -> list[Stressing]:
    used = dict.fromkeys(tendon.steel for tendon in project.tendons)
    steels = {name: steel_terms(materials.new(f"Steel: {name}"), project.steels[name]) for name in used}
    stressings = []
    for index, tendon in enumerate(project.tendons):
        path = TendonPath(tendon, project.member)
        if path.steepest_slope > _STEEPEST_SLOPE:
            cause = "ends a segment that is steeper than 45°, beyond what beam theory covers"
            raise InputError.at(("tendons", index, "profile", path.steepest_segment), cause)
        stressings.append(Stressing(tendon, index, steels[tendon.steel], path))
    return stressings


def _require_steel_in_concrete(
    project: Project, grid: Grid, shape: MemberShape, tendons: Sequence[PlacedTendon]
) -> None:
    for index, placed in enumerate(tendons):
        if placed.tendon.type == "external":
            continue
        path = placed.stressing.path
        within = grid.between(path.start, path.end)
        for side, beyond in (("below the soffit", shape.bottom - placed.y), ("above the top", placed.y - shape.top)):
            x, distance = grid.peak(beyond, within)
            if distance > 1e-6:
                nearest = int(np.argmin([abs(point.x - x) for point in placed.tendon.profile]))
                show = project.display.text
                cause = f"puts the steel {show(distance, DIMENSION)} {side} at x = {show(x, LENGTH)}"
                raise InputError.at(("tendons", index, "profile", nearest, "y"), cause)
