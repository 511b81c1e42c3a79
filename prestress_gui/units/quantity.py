"""A typed quantity: its value in the engine's units, and the text it came from."""

import re
from functools import lru_cache

from prestress_gui.units.conversion import DimensionError, factor
from prestress_gui.units.kinds import Kind
from prestress_gui.units.numbers import split_number, tidy

_FEET_AND_INCHES = re.compile(r"(?:'|ft)\s*-?\s*(\d.*?)\s*(?:\"|in)?", re.IGNORECASE)
_MARKS = {"'": "ft", '"': "in"}


class Quantity(float):
    """A float in N, mm, MPa or days that remembers how it was typed."""

    text: str

    def __new__(cls, value: float, text: str = "") -> "Quantity":
        quantity = super().__new__(cls, value)
        quantity.text = text
        return quantity


def split_unit(text: str) -> tuple[float, str]:
    """The number and the unit of a typed quantity. Feet and inches come back as feet."""
    text = tidy(text)
    number, unit = split_number(text)
    if match := _FEET_AND_INCHES.fullmatch(unit):
        inches, rest = split_number(match[1])
        # "2 ft2" is an area, not two feet and two inches.
        if not rest and not re.fullmatch(r"ft\d", unit, re.IGNORECASE):
            return number + (-inches if text.startswith("-") else inches) / 12, "ft"
    return number, _MARKS.get(unit, unit)


@lru_cache(maxsize=16384)
def parse_quantity(text: str, kind: Kind) -> Quantity:
    number, unit = split_unit(text)
    units = " or ".join(dict.fromkeys([kind.US[0], kind.SI[0]]))
    if not unit:
        if number:
            raise ValueError(f'"{text}" needs a unit, such as {units}')
        return Quantity(0.0, text.strip())
    try:
        return Quantity(number * factor(unit, kind.base), text.strip())
    except DimensionError:
        raise ValueError(f'"{text}" is not {kind.noun}; use a unit such as {units}') from None
