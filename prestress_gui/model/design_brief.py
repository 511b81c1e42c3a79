"""What a pretensioned bridge girder is designed from."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from prestress_gui.model import bridge
from prestress_gui.model.options import CheckOptions, method_id
from prestress_gui.model.reading.fields import METRE, About, FieldError, Table, about, name_text
from prestress_gui.units import kinds
from prestress_gui.units.kinds import System
from prestress_gui.units.quantity import Quantity, parse_quantity

_STRENGTH = (10, 150)
_LOAD = (0, 200)


class DesignBrief(Table):
    girder: Annotated[str, About("Girder", "A name in the library, such as Tx46", read=name_text)]
    span: Annotated[Quantity, About("Span", "Between bearings", kinds.LENGTH, (3 * METRE, 100 * METRE), symbol="L")]
    spacing: Annotated[Quantity, bridge.SPACING]
    fci: Annotated[Quantity, About("Strength at transfer", "", kinds.CONCRETE_STRESS, _STRENGTH, symbol="f′ci")]
    fc: Annotated[
        Quantity | None,
        About(
            "Strength",
            "f′ci + 1 ksi, and at least 5 ksi, unless given",
            kinds.CONCRETE_STRESS,
            _STRENGTH,
            symbol="f′c",
            stand_in="f′ci + 1 ksi, at least 5",
        ),
    ] = None
    k1: Annotated[float, About("Aggregate factor", "On the girder's modulus", kinds.NUMBER, (0.1, 3), symbol="K1")] = (
        1.0
    )
    humidity: Annotated[float, About("Relative humidity", "", kinds.PERCENT, (0, 100), symbol="H")] = 60.0
    method: Annotated[str, About("Loss method", read=method_id)] = "aashto-2015-refined"
    edition: Annotated[int, about(CheckOptions, "edition")] = 2017
    superimposed: Annotated[
        Quantity, About("Superimposed load", "Rails and the like, on one girder", kinds.LINE_LOAD, _LOAD)
    ] = parse_quantity("0.19 kip/ft", kinds.LINE_LOAD)
    wearing: Annotated[Quantity, About("Wearing surface", "On one girder", kinds.LINE_LOAD, _LOAD)] = parse_quantity(
        "0 kip/ft", kinds.LINE_LOAD
    )
    deck_thickness: Annotated[Quantity, About("Deck thickness", "", kinds.DIMENSION, (50, 600))] = parse_quantity(
        "8 in", kinds.DIMENSION
    )
    deck_fc: Annotated[Quantity, About("Deck strength", "", kinds.CONCRETE_STRESS, _STRENGTH)] = parse_quantity(
        "4 ksi", kinds.CONCRETE_STRESS
    )
    haunch: Annotated[Quantity, About("Haunch", "", kinds.DIMENSION, (0, 500))] = parse_quantity(
        "0 in", kinds.DIMENSION
    )
    girders: bridge.Girders = 4
    position: bridge.Position = "interior"
    girder_type: Annotated[bridge.GirderType | None, bridge.GIRDER_TYPE] = None
    kerb_offset: bridge.KerbOffset = bridge.USUAL_KERB_OFFSET
    skew: bridge.Skew = 0.0
    moment_factor: bridge.MomentFactor = None
    shear_factor: bridge.ShearFactor = None
    strand: Annotated[
        str, About("Strand", "1/2 in, 0.6 in, or another name in the library of steels", read=name_text)
    ] = "1/2 in"
    ends: Annotated[
        Literal["harped", "debonded"] | None, About("At the ends", "Harped in an I-girder, else debonded, unless given")
    ] = None
    top_bars: Annotated[
        bool, About("Bars carry tension", "Bonded bars resist the tension at transfer, which raises its limit")
    ] = True
    stirrup_zones: Annotated[
        bool,
        About("Stirrups in zones", "Spaced more widely towards midspan; otherwise the closest are used throughout"),
    ] = False
    overhang: Annotated[Quantity, About("Overhang", "Of the girder beyond each bearing", kinds.LENGTH, (0, METRE))] = (
        parse_quantity("0 in", kinds.LENGTH)
    )
    units: Annotated[System | None, About("Units", "For display; those of the span unless given")] = None

    @model_validator(mode="after")
    def _gains_strength(self) -> Self:
        if self.fc and self.fci > self.fc * (1 + 1e-9):
            raise FieldError(("fci",), f"is {self.fci.text}, above the final strength, {self.fc.text}")
        return self
