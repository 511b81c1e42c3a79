"""What shear takes from the section: its depth, its tension steel, and its web with the ducts in it."""

from dataclasses import dataclass

import numpy as np

from prestress_gui.engine.checks.strength.bending import BendingStrength
from prestress_gui.engine.checks.strength.flexure.solver import SteelForce
from prestress_gui.engine.checks.strength.flexure.steel import BarPiece
from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.strength.section import SAME_LEVEL, StrengthSection
from prestress_gui.engine.checks.strength.shear.web import Duct, Web, duct_diameter
from prestress_gui.engine.formula.terms import Array, Symbol, maximum
from prestress_gui.engine.formula.worksheet import Worksheet
from prestress_gui.units import kinds

_LEAST_WIDTH = 1.0  # mm, as is left of a web that its ducts fill
_WIDTH = "AASHTO, 5.7.2.8"


@dataclass(frozen=True)
class TensionChord:
    """The steel in the half of the depth that one sense of bending stretches. Arrays are over the grid."""

    factored_moment: Array
    steel_depth: Array  # of its force at flexural strength
    lever: Array
    shear_depth: Array
    locked_in: Array  # Aps·fpo
    stiffness: Array


def _locked_in_and_stiffness(steel: SteelForce) -> tuple[Array | float, Array | float]:
    """Strand that is not developed counts in proportion. Unbonded steel does not strain with the section."""
    piece = steel.piece
    area = steel.area.value
    if isinstance(piece, BarPiece):
        return 0.0, area * piece.E_s.value
    if not piece.placed.tendon.is_bonded:
        return area * piece.tendon.f_pe.value, 0.0
    f_pu = piece.tendon.steel.f_pu.value
    if piece.developed:
        area = area * piece.developed.value / f_pu
    return area * 0.7 * f_pu * piece.placed.share, area * piece.tendon.steel.E_p.value


def tension_chord(section: StrengthSection, bending: BendingStrength) -> TensionChord:
    """``bending`` is over the whole grid."""
    flexure = bending.flexure
    force, moment, locked_in, stiffness = np.zeros((4, len(section.height)))
    for steel in flexure.steel:
        is_stretched = steel.depth.value >= section.height / 2 - SAME_LEVEL
        pull = np.maximum(steel.force.value, 0) * is_stretched
        force += pull
        moment += pull * steel.depth.value
        own_force, own_stiffness = _locked_in_and_stiffness(steel)
        locked_in += own_force * is_stretched
        stiffness += own_stiffness * is_stretched
    depth = np.divide(moment, force, out=np.zeros(len(force)), where=force > 0)
    lever = np.maximum(depth - flexure.a.value / 2, 0)
    return TensionChord(
        factored_moment=bending.M_u.value,
        steel_depth=depth,
        lever=lever,
        shear_depth=np.maximum(np.maximum(lever, 0.9 * depth), 0.72 * section.height),
        locked_in=locked_in,
        stiffness=np.maximum(stiffness, 1.0),
    )


def chord_at(places: Places, sagging: TensionChord, hogging: TensionChord) -> TensionChord:
    """With arrays over the places, each from the chord of its own sense."""
    pairs = zip(vars(sagging).values(), vars(hogging).values(), strict=True)
    return TensionChord(*(places.choose(sagging=one, hogging=other) for one, other in pairs))


def _deduction_of_2017(duct: Duct) -> float:
    return duct.diameter / 4 if duct.is_grouted else duct.diameter / 2


def _deduction_of_2024(duct: Duct) -> float:
    return 0.0 if duct.is_grouted else duct.diameter


def effective_width(sheet: Worksheet, web: Web, edition: int) -> Symbol:
    lost = web.lost_to_ducts(_deduction_of_2017 if edition == 2017 else _deduction_of_2024)
    if not lost.any():
        return sheet.given("b_v", "Web width", web.width, kinds.DIMENSION, "Input" if web.is_entered else "Section")
    b_w = sheet.given("b_w", "Width of all the webs", web.width, kinds.DIMENSION, "Section")
    title = "Ducts: ¼ of each if grouted, else ½" if edition == 2017 else "Ducts that are not grouted"
    b_d = sheet.given('b_"duct"', title, np.minimum(lost, web.width - _LEAST_WIDTH), kinds.DIMENSION, _WIDTH)
    return sheet.step("b_v", "Web width", b_w - b_d, kinds.DIMENSION, _WIDTH)


def _grouted_share(web: Web) -> Array:
    """Of one web's width: any single grouted duct, or those that lie side by side over the width at their level."""
    places = web.places
    share = places.take(0.0)
    for placed in web.section.structure.tendons:
        if placed.tendon.is_bonded:
            diameter = duct_diameter(placed.tendon) * placed.acts[places.points]
            share = np.maximum(share, diameter * web.count / web.width)
    abreast = web.abreast(lambda duct: duct.diameter if duct.is_grouted else 0.0)
    for duct, in_one_web in zip(web.ducts, abreast, strict=True):
        share = np.maximum(share, in_one_web * web.count / duct.width_there)
    return share


def duct_factor(sheet: Worksheet, web: Web, edition: int) -> Symbol | None:
    """λduct, on the stirrups' share. None if nothing reduces it."""
    if edition == 2017:
        return None
    share = _grouted_share(web)
    if not share.any():
        return None
    r = sheet.given('r_"duct"', "Grouted ducts over the width of their web", share, kinds.NUMBER, "Section")
    factor = maximum(1 - 2 * r**2, 0.01)
    return sheet.step('lambda_"duct"', "Factor for those ducts", factor, kinds.NUMBER, "AASHTO, 5.7.3.3")
