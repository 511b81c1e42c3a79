"""Concrete stresses and deflections at transfer, in the long term and in service, on the gross section."""

from collections.abc import Sequence
from dataclasses import dataclass

from prestress_gui.engine.creep import Creep
from prestress_gui.engine.load_moments import is_loaded
from prestress_gui.engine.prestress import Prestress, prestress
from prestress_gui.engine.structure import Structure
from prestress_gui.engine.tendon_stresses import TendonStresses
from prestress_gui.engine.terms import Array, Symbol, Term, total
from prestress_gui.engine.worksheet import Worksheet
from prestress_gui.units.kinds import AGE, CONCRETE_STRESS, CURVATURE, MOMENT, MOVEMENT

_FIBRE_NAMES = {"top": "t", "bottom": "b", "deck_top": "d t", "deck_bottom": "d b"}

Fibres = dict[str, Symbol]  # "top" and "bottom"; with a deck, also "deck_top" and "deck_bottom"


@dataclass(frozen=True)
class Stage:
    prestress: Prestress
    fibres: Fibres
    curvature: Array
    deflection: Array


def _record_fibres(sheet: Worksheet, stresses: dict[str, Term], label: str) -> Fibres:
    return {
        fibre: sheet.step(
            f"f_({_FIBRE_NAMES[fibre]},{label})",
            f"{fibre.replace('_', ' ').capitalize()} fibre",
            stress,
            CONCRETE_STRESS,
        )
        for fibre, stress in stresses.items()
    }


def _on_member(structure: Structure, P: Symbol, M: Symbol) -> dict[str, Term]:
    section = structure.section
    return {
        "top": -(P / section.A) - M * section.c_t / section.I,
        "bottom": -(P / section.A) + M * section.c_b / section.I,
    }


def _added_after_deck(structure: Structure, stresses: dict[str, Term], M: Symbol) -> dict[str, Term]:
    section, deck = structure.section, structure.section.composite
    above = section.c_t - deck.rise if deck else section.c_t
    result = {
        "top": stresses["top"] - M * above / section.I_after_deck,
        "bottom": stresses["bottom"] + section.bending_after_deck(M, section.c_b),
    }
    if deck:
        for fibre, height in (("deck_top", above + deck.thickness), ("deck_bottom", above)):
            compression = deck.n_d * M * height / deck.I_c
            result[fibre] = stresses[fibre] - compression if fibre in stresses else -compression
    return result


def at_transfer(structure: Structure, tendons: Sequence[TendonStresses]) -> Stage:
    sheet, beam = structure.along.new("Concrete at transfer"), structure.transfer_beam
    effect = prestress(sheet, beam, [(tendon.placed, tendon.transfer) for tendon in tendons], "i")
    M = sheet.step("M_i", "Net moment", total([structure.moments.by_stage["transfer"], *effect.moments]), MOMENT)
    fibres = _record_fibres(sheet, _on_member(structure, effect.P, M), "i")
    curvature = sheet.step("kappa_i", "Curvature", M / (structure.concrete.E_ci * structure.section.I), CURVATURE)
    deflection = sheet.given(
        "delta_i", "Deflection", beam.deflection(curvature.value), MOVEMENT, "Curvature integrated twice"
    )
    return Stage(effect, fibres, curvature.value, deflection.value)


def in_the_long_term(structure: Structure, tendons: Sequence[TendonStresses], transfer: Stage) -> Stage:
    sheet, beam, moments = (structure.along.new("Concrete in the long term"), structure.service_beam, structure.moments)
    effect = prestress(sheet, beam, [(tendon.placed, tendon.final) for tendon in tendons], "e")
    has_deck = structure.section.composite is not None
    loads = [moments.by_stage["transfer"], *moments.later_on_member, *([] if has_deck else moments.later_on_finished)]
    M = sheet.step("M_e", "Net moment on the member's own section", total([*loads, *effect.moments]), MOMENT)
    stresses = _on_member(structure, effect.P, M)
    if has_deck:
        stresses = _added_after_deck(structure, stresses, moments.by_stage["superimposed"])
    fibres = _record_fibres(sheet, stresses, "e")

    sheet = structure.along.new("Long-term deflection")
    curvature = _final_curvature(sheet, structure, transfer.prestress, effect)
    deflection = sheet.given(
        "delta_e", "Deflection", beam.deflection(curvature.value), MOVEMENT, "Curvature integrated twice"
    )
    return Stage(effect, fibres, curvature.value, deflection.value)


def _final_curvature(sheet: Worksheet, structure: Structure, initial: Prestress, final: Prestress) -> Symbol:
    """Each permanent stage creeps from its own age; the loss of prestress, being gradual, by 0.8 of that."""
    project, section, concrete, moments = (structure.project, structure.section, structure.concrete, structure.moments)
    t_i = sheet.given("t_i", "Age at transfer", float(project.schedule.transfer), AGE)
    t_f = sheet.given("t_f", "Final age", float(project.schedule.final), AGE)
    creep = Creep(sheet, concrete, structure.H, section.volume_to_surface, t_i, t_f)

    early, loads = initial.moments, [moments.by_stage["transfer"]]
    if structure.transfer_beam is not structure.service_beam:
        loads.append(moments.support_change)
        if structure.service_beam.is_redundant:
            restraint = structure.service_beam.restraint(initial.M_1.value)
            title = "Secondary moment once on the bearings"
            early = [initial.M_1, sheet.given("M_(2,b)", title, restraint, MOMENT, "Compatibility at the supports")]
    stiffness, phi = concrete.E_ci * section.I, creep.from_transfer
    parts = [
        sheet.step("kappa_1", "From transfer", (1 + phi) * (total([*loads, *early]) / stiffness), CURVATURE),
        sheet.step(
            "kappa_2",
            "From the loss of prestress",
            (1 + 0.8 * phi) * ((total(final.moments) - total(early)) / stiffness),
            CURVATURE,
        ),
    ]
    inertias = {"deck": section.I, "superimposed": section.I_after_deck}
    later = [
        M / (concrete.E_c * inertias[stage])
        for stage, M in moments.by_stage.items()
        if stage in inertias and is_loaded(project, stage)
    ]
    if later:
        phi = creep.from_deck_age(sheet.given("t_d", "Age at later loading", float(project.schedule.deck), AGE))
        parts.append(sheet.step("kappa_3", "From later permanent loads", (1 + phi) * total(later), CURVATURE))
    return sheet.step("kappa_e", "Curvature", total(parts), CURVATURE)


def in_service(structure: Structure, final: Stage) -> Fibres:
    if not is_loaded(structure.project, "live"):
        return final.fibres
    stresses = _added_after_deck(structure, dict(final.fibres), structure.moments.by_stage["live"])
    return _record_fibres(structure.along.new("Concrete in service"), stresses, "s")
