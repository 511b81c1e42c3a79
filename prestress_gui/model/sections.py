"""Cross-sections, their bars, and the composite deck."""

from typing import Annotated, Self

from pydantic import model_validator

from prestress_gui.model.fields import SIZE, SIZE_OR_ZERO, About, FieldError, Table, name_text
from prestress_gui.model.shapes import Box, DrawnShape, IBeam, Outline, Properties, Rectangle, Tee
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity, parse_quantity

SHAPE_KEYS = ("rectangle", "tee", "i_beam", "box", "outline", "properties")

ConcreteName = Annotated[str, About("Concrete", read=name_text)]
VolumeToSurface = Annotated[
    Quantity | None,
    About("Volume / surface", "Area over the drying perimeter", kinds.DIMENSION, SIZE, (20, 400), "V/S"),
]


class BarLayer(Table):
    area: Annotated[Quantity, About("Area", "Of the whole layer", kinds.STEEL_AREA, (0, 1e8), symbol="As")]
    y: Annotated[Quantity, About("Height", "Above this section's soffit", kinds.DIMENSION, SIZE_OR_ZERO, symbol="y")]
    Es: Annotated[Quantity, About("Modulus", "", kinds.MODULUS, (1e4, 5e5), (1.9e5, 2.15e5), "Es")] = parse_quantity(
        "29000 ksi", kinds.MODULUS
    )
    fy: Annotated[Quantity, About("Yield", "", kinds.STEEL_STRESS, (50, 3000), (220, 850), "fy")] = parse_quantity(
        "60 ksi", kinds.STEEL_STRESS
    )


class Section(Table):
    concrete: ConcreteName
    rectangle: Rectangle | None = None
    tee: Tee | None = None
    i_beam: IBeam | None = None
    box: Box | None = None
    outline: Outline | None = None
    properties: Properties | None = None
    volume_to_surface: VolumeToSurface = None
    rebar: tuple[BarLayer, ...] = ()

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        given = [key for key in SHAPE_KEYS if getattr(self, key)]
        if len(given) != 1:
            found = " and ".join(given) or "no shape"
            raise FieldError((), f"has {found}; give exactly one of {', '.join(SHAPE_KEYS)}")
        if self.properties and self.volume_to_surface is None:
            raise FieldError(("volume_to_surface",), "is needed, since typed properties give no perimeter")
        return self

    @property
    def shape_key(self) -> str:
        return next(key for key in SHAPE_KEYS if getattr(self, key))

    @property
    def drawn_shape(self) -> DrawnShape | None:
        return self.rectangle or self.tee or self.i_beam or self.box or self.outline


class Deck(Table):
    concrete: ConcreteName
    width: Annotated[Quantity, About("Width", "Gives both its weight and its stiffness", kinds.DIMENSION, SIZE)]
    thickness: Annotated[Quantity, About("Thickness", "", kinds.DIMENSION, SIZE, (40, 450))]
    curing: Annotated[Quantity, About("Curing", "Length of the deck's curing", kinds.AGE, (0, 1e4))] = parse_quantity(
        "7 day", kinds.AGE
    )
    volume_to_surface: VolumeToSurface = None
