"""Choices of loss method, bounds and checks."""

from dataclasses import replace
from typing import Annotated, Literal, get_args

from prestress_gui.model.reading.fields import About, Table, name_text, whole_number
from prestress_gui.model.reading.stress_rule import StressRule, stress_rule
from prestress_gui.model.stirrups import USUAL_YIELD, YIELD
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity, parse_number, parse_quantity

StandardCode = Literal["aci-318", "aashto", "en-1992"]  # each has a folder in engine/standards
STANDARD_CODES: tuple[StandardCode, ...] = get_args(StandardCode)
EDITIONS = (2017, 2024)
Exposure = Literal[
    "X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3",
    "XF1", "XF2", "XF3", "XF4", "XA1", "XA2", "XA3",
]  # fmt: skip


def method_id(typed: object) -> str:
    return name_text(typed).lower()


class LossOptions(Table):
    method: Annotated[str | None, About("Loss method", "The standard's own unless given", read=method_id)] = None
    kes: Annotated[
        float | None,
        About("Elastic factor", "0 for one post-tensioned tendon, else 0.5", kinds.NUMBER, (0, 1), (0, 0.5), "Kes"),
    ] = None
    ultimate_shrinkage: Annotated[
        float, About("Ultimate shrinkage", "Scales the ACI 423 shrinkage loss", kinds.NUMBER, (0, 0.01), (2e-4, 1.2e-3))
    ] = 550e-6
    elastic_gains: Annotated[
        bool, About("Count elastic gains", "Add the stress that deck and superimposed loads put in the steel")
    ] = False
    section_basis: Annotated[
        Literal["gross", "transformed"],
        About("Stresses on section", "On the transformed one, the strands' elastic loss and gains are implicit"),
    ] = "gross"
    relaxation_before_transfer: Annotated[
        Quantity | None,
        About(
            "Relaxation before transfer", "Time from jacking to release; left out if empty", kinds.AGE, (0, 365), (0, 7)
        ),
    ] = None
    slab_system: Annotated[
        bool, About("Slab system", "Post-tensioned elastic loss is 0.25 of ni·fcgp, however many tendons there are")
    ] = False
    early_drying: Annotated[
        bool, About("Early drying", "AASHTO shrinkage is 20 % more where curing lasts under five days")
    ] = False
    section_type: Annotated[
        Literal["rectangular", "box", "i-girder", "tee"] | None, About("Section type", "The row of the lump-sum table")
    ] = None
    partial_prestress_ratio: Annotated[
        float | None,
        About("Partial prestress ratio", "From the tension bars unless given", kinds.NUMBER, (0, 1), symbol="PPR"),
    ] = None
    upper_bound: Annotated[bool, About("Upper bound", "Of the lump sum, in place of its average")] = False
    higher_shrinkage: Annotated[
        bool, About("Shrinkage of 15 ksi", "In place of 12 in the approximate method, as report 0-6374 proposes")
    ] = False
    solve_transfer_stress: Annotated[
        bool, About("Solve the transfer stress", "TxDOT 0-6374 otherwise takes strands at 0.7 fpu")
    ] = False
    age_factor: Annotated[
        bool, About("Age factor on creep", "TxDOT 0-6374: for pretensioned steel too, not only post-tensioned")
    ] = False
    long_term_loss: Annotated[
        Quantity | None, About("Long-term loss", "For the entered method", kinds.STEEL_STRESS, (0, 2000), (30, 550))
    ] = None
    elastic_loss: Annotated[
        Quantity | None,
        About("Elastic loss", "For the entered method; calculated if empty", kinds.STEEL_STRESS, (0, 2000), (0, 250)),
    ] = None
    time_steps: Annotated[int, About("Time steps", "Of the time-step analysis", read=whole_number(1000, 10))] = 100


def _spread(label: str) -> About:
    return About(label, "Up and down from its expected value", kinds.PERCENT, (0, 90), symbol="±")


class Bounds(Table):
    shown: Annotated[bool, About("Shade the bounds", "On the plots, from every combination of these")] = False
    creep: Annotated[float, _spread("Creep")] = 30.0
    shrinkage: Annotated[float, _spread("Shrinkage")] = 30.0
    relaxation: Annotated[float, _spread("Relaxation")] = 20.0
    modulus: Annotated[float, _spread("Modulus")] = 15.0


def _steel_limit(label: str) -> About:
    return About(label, "A stress, or a fraction such as 0.74 fpu or 0.9 fpy", read=stress_rule("fpu", "fpy"))


def _compression(label: str, *strengths: str) -> About:
    return About(label, f"A stress, or a fraction such as 0.6 {strengths[0]}", read=stress_rule(*strengths))


def _tension(label: str, *strengths: str) -> About:
    # "0.5" is far more likely to mean 0.5 ksi or 0.5√fc than half of the strength.
    read = stress_rule(*strengths, takes_plain_numbers=False)
    return About(label, f"A stress, or a root such as 6 sqrt({strengths[0]}) psi", read=read)


Limit = StressRule | None


class Limits(Table):
    """Limits that replace the standard's own. The order here is the order of the checks."""

    jacking: Annotated[Limit, _steel_limit("Jacking stress")] = None
    anchor: Annotated[Limit, _steel_limit("At anchors after seating")] = None
    lock_off: Annotated[Limit, _steel_limit("After seating or release")] = None
    tendon_service: Annotated[Limit, _steel_limit("Steel in service")] = None
    transfer_compression: Annotated[Limit, _compression("Transfer compression", "fci", "fc")] = None
    transfer_tension: Annotated[Limit, _tension("Transfer tension", "fci", "fc")] = None
    end_compression: Annotated[Limit, _compression("Transfer compression, ends", "fci", "fc")] = None
    end_tension: Annotated[Limit, _tension("Transfer tension, ends", "fci", "fc")] = None
    permanent_compression: Annotated[Limit, _compression("Permanent compression", "fc")] = None
    service_compression: Annotated[Limit, _compression("Service compression", "fc")] = None
    service_tension: Annotated[Limit, _tension("Service tension", "fc")] = None
    deck_compression: Annotated[Limit, _compression("Deck compression", "fc")] = None


def _edition(typed: object) -> int:
    year = parse_number(typed)
    if year not in EDITIONS:
        raise ValueError(f"is {typed}, but must be {' or '.join(map(str, EDITIONS))}")
    return int(year)


class CheckOptions(Table):
    code: Annotated[
        StandardCode,
        About("Standard", "Sets the checks, and the loss method and material models that are not given"),
    ] = "aci-318"
    edition: Annotated[int, About("Edition", "Of AASHTO LRFD", read=_edition)] = 2024
    aci_class: Annotated[Literal["U", "T"], About("Class", "ACI 318: uncracked, or transition")] = "U"
    cracking_allowed: Annotated[
        bool, About("Cracking allowed", "In service, cracks are checked in place of the tensile stress")
    ] = False
    two_way: Annotated[bool, About("Two-way slab", "ACI 318: the member is a strip of a two-way slab")] = False
    transfer_bars: Annotated[
        bool, About("Bars carry tension at transfer", "ACI 318: they are checked in place of the limits on it")
    ] = False
    obsolete_lock_off_limit: Annotated[
        bool, About("Limit lock-off to 0.74 fpu", "As earlier editions of ACI 318 did")
    ] = False
    exposure: Annotated[Exposure, About("Exposure class", "EN 1992: sets the crack width and decompression")] = "XC1"
    measured_prestress: Annotated[
        bool, About("Prestress is measured", "EN 1992: its upper and lower values in service are then the mean")
    ] = False
    brittle_finishes: Annotated[
        bool, About("Brittle finishes", "Partitions or finishes that deflection would damage")
    ] = False
    severe_exposure: Annotated[bool, About("Severe exposure", "AASHTO: halves the service tension")] = False
    bonded_reinforcement: Annotated[
        bool, About("Bars carry tension", "AASHTO: bonded bars resist the tension at transfer")
    ] = False
    short_term_live: Annotated[
        bool, About("Live load acts once", "Cracks and tension stiffening for one short load, not a repeated one")
    ] = False
    cover: Annotated[
        Quantity, About("Least cover", "Clear, to a duct or strand", kinds.DIMENSION, (0, 1000), (10, 120))
    ] = parse_quantity("0.75 in", kinds.DIMENSION)
    stirrup_fy: Annotated[
        Quantity, replace(YIELD, label="Stirrup yield", meaning="For the area that is needed where none are entered")
    ] = USUAL_YIELD
    limits: Limits = Limits()
