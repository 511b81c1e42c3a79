"""What the figures for the shop drawings need to know."""

from typing import Annotated, Literal

from prestress_gui.model.reading.fields import AGES, METRE, About, Table
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity, parse_quantity

_USUAL = {
    "tail": ("3 ft", "900 mm"),
    "support_spacing": ("3 ft", "1 m"),
    "height_step": ("1/4 in", "5 mm"),
}


def _usual(key: str) -> str:
    in_us_units, in_metric = _USUAL[key]
    return f"{in_us_units} with US units, else {in_metric}"


class ShopOptions(Table):
    tail: Annotated[
        Quantity | None,
        About(
            "Tail",
            "The length of strand that is left for the jack at each stressing end",
            kinds.DIMENSION,
            (0, 1e4),
            stand_in=_usual("tail"),
        ),
    ] = None
    support_spacing: Annotated[
        Quantity | None,
        About(
            "Supports at most",
            "The greatest gap between a tendon's supports",
            kinds.LENGTH,
            (50, 100 * METRE),
            stand_in=_usual("support_spacing"),
        ),
    ] = None
    supports_to: Annotated[
        Literal["underside", "centre"],
        About("Heights to", "Whether support heights are to the underside of the duct, or to the centre of the steel"),
    ] = "underside"
    height_step: Annotated[
        Quantity | None,
        About(
            "Heights rounded to",
            "The step that support heights are rounded to",
            kinds.DIMENSION,
            (0.1, 50),
            stand_in=_usual("height_step"),
        ),
    ] = None
    early_age: Annotated[
        Quantity | None,
        About(
            "Loss at age",
            "An age before the final one at which the loss is also given",
            kinds.AGE,
            AGES,
            stand_in="the deck's age",
        ),
    ] = None

    def size(self, key: str, system: kinds.System) -> Quantity:
        """As entered, or else what is usual with those units."""
        entered: Quantity | None = getattr(self, key)
        if entered is not None:
            return entered
        in_us_units, in_metric = _USUAL[key]
        return parse_quantity(in_us_units if system == "US" else in_metric, kinds.LENGTH)
