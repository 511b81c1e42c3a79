"""Sections that are given by their dimensions. Each can give its rings of vertices."""

import math
from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from prestress_gui.model.reading.fields import SIZE, SIZE_OR_ZERO, About, Table, whole_number
from prestress_gui.model.section.shapes import Height, Ring, Rings, require
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity, parse_quantity

_NONE = parse_quantity("0 mm", kinds.DIMENSION)
_SIDES_OF_A_CIRCLE = 32


def _size(label: str, meaning: str) -> About:
    return About(label, meaning, kinds.DIMENSION, SIZE)


def _size_or_zero(label: str, meaning: str) -> About:
    return About(label, meaning, kinds.DIMENSION, SIZE_OR_ZERO)


def _mirrored(*right_side: tuple[float, float]) -> Ring:
    """A symmetrical ring from (width, y) pairs, bottom first."""
    return (*((width / 2, y) for width, y in right_side), *((-width / 2, y) for width, y in right_side[::-1]))


def _core(across: float, up: float, width: float, height: float) -> Ring:
    """A circle, or two half circles joined by straight sides. Its corners stand proud, so that its area is true."""
    step = 2 * math.pi / _SIDES_OF_A_CIRCLE
    radius = min(width, height) / 2
    reach = radius * math.sqrt(step / math.sin(step))
    half = (width / 2 - radius, height / 2 - radius)
    turns = ((math.cos((side + 0.5) * step), math.sin((side + 0.5) * step)) for side in range(_SIDES_OF_A_CIRCLE))
    return tuple(
        (across + reach * c + math.copysign(half[0], c), up + reach * s + math.copysign(half[1], s)) for c, s in turns
    )


def _slab_with_cores(width: float, height: float, count: int, core_width: float, core_height: float) -> Rings:
    rib = (width - count * core_width) / (count + 1)
    centres = ((number - (count - 1) / 2) * (rib + core_width) for number in range(count))
    return (_mirrored((width, 0), (width, height)), *(_core(z, height / 2, core_width, core_height) for z in centres))


class Template(Table):
    lump_sum_type: ClassVar[str | None] = None

    def rings(self) -> Rings:
        raise NotImplementedError


class Rectangle(Template):
    lump_sum_type = "rectangular"

    width: Annotated[
        Quantity, _size("Width", "The overall width. For a slab, the width of the strip that the tendons serve")
    ]
    height: Height

    def rings(self) -> Rings:
        return (_mirrored((self.width, 0), (self.width, self.height)),)


class Tee(Template):
    lump_sum_type = "tee"

    height: Height
    web_width: Annotated[Quantity, _size("Web width", "The width of one web, just under the flange")]
    flange_width: Annotated[Quantity, _size("Flange width", "The overall width")]
    flange_thickness: Annotated[Quantity, _size("Flange thickness", "The depth of the flange")]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        require(self.flange_thickness < self.height, "flange_thickness", "must be less than the height")
        require(self.web_width <= self.flange_width, "web_width", "must not exceed the flange width")
        return self

    def rings(self) -> Rings:
        web = self.web_width
        flange = self.flange_width
        under = self.height - self.flange_thickness
        return (_mirrored((web, 0), (web, under), (flange, under), (flange, self.height)),)


class LBeam(Tee):
    """An edge beam: a T with its flange all to one side."""

    def rings(self) -> Rings:
        left = -self.flange_width / 2
        under = self.height - self.flange_thickness
        web = left + self.web_width
        return (((left, 0), (web, 0), (web, under), (-left, under), (-left, self.height), (left, self.height)),)


class DoubleTee(Tee):
    web_bottom_width: Annotated[Quantity, _size("Web width at its foot", "The width of one web at the soffit")]
    web_spacing: Annotated[Quantity, _size("Web spacing", "The distance between the webs' centres")]

    @model_validator(mode="after")
    def _has_two_webs(self) -> Self:
        require(
            max(self.web_width, self.web_bottom_width) < self.web_spacing,
            "web_spacing",
            "leaves no gap between the webs",
        )
        require(
            self.web_spacing + self.web_width <= self.flange_width, "web_spacing", "puts the webs outside the flange"
        )
        return self

    def rings(self) -> Rings:
        apart = self.web_spacing
        top = self.web_width
        foot = self.web_bottom_width
        under = self.height - self.flange_thickness
        webs = ((apart - top, under), (apart - foot, 0), (apart + foot, 0), (apart + top, under))
        return (_mirrored(*webs, (self.flange_width, under), (self.flange_width, self.height)),)


class IBeam(Template):
    lump_sum_type = "i-girder"

    height: Height
    web_width: Annotated[Quantity, _size("Web width", "The width between the flanges' tapers")]
    top_width: Annotated[Quantity, _size("Top flange width", "The width from edge to edge")]
    top_thickness: Annotated[Quantity, _size("Top flange thickness", "The depth at its edge")]
    top_taper: Annotated[
        Quantity, _size_or_zero("Top flange taper", "The depth of the slope from its edge to the web")
    ] = _NONE
    bottom_width: Annotated[Quantity, _size("Bottom flange width", "The width from edge to edge")]
    bottom_thickness: Annotated[Quantity, _size("Bottom flange thickness", "The depth at its edge")]
    bottom_taper: Annotated[
        Quantity, _size_or_zero("Bottom flange taper", "The depth of the slope from its edge to the web")
    ] = _NONE

    @model_validator(mode="after")
    def _fits(self) -> Self:
        flanges = self.top_thickness + self.top_taper + self.bottom_thickness + self.bottom_taper
        require(flanges < self.height, "height", "must be more than the flanges and their tapers together")
        narrower = min(self.top_width, self.bottom_width)
        require(self.web_width <= narrower, "web_width", "must not exceed either flange's width")
        return self

    def rings(self) -> Rings:
        under = self.height - self.top_thickness
        return (
            _mirrored(
                (self.bottom_width, 0),
                (self.bottom_width, self.bottom_thickness),
                (self.web_width, self.bottom_thickness + self.bottom_taper),
                (self.web_width, under - self.top_taper),
                (self.top_width, under),
                (self.top_width, self.height),
            ),
        )


WebOffset = Annotated[
    Quantity, _size_or_zero("Web lean", "How far each outer web leans out, from the soffit to the top flange")
]


class Box(Template):
    lump_sum_type = "box"

    height: Height
    cells: Annotated[int, About("Cells", "The number of voids side by side", read=whole_number(30))] = 1
    web_width: Annotated[Quantity, _size("Web width", "The width of each web, measured level")]
    web_offset: WebOffset = _NONE
    top_width: Annotated[Quantity, _size("Top slab width", "The overall width, with the cantilevers")]
    top_thickness: Annotated[Quantity, _size("Top slab thickness", "The depth above the cells")]
    bottom_width: Annotated[Quantity, _size("Bottom slab width", "The width over the outside of the webs")]
    bottom_thickness: Annotated[Quantity, _size("Bottom slab thickness", "The depth below the cells")]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        slabs = self.top_thickness + self.bottom_thickness
        require(slabs < self.height, "height", "must be more than the two slabs together")
        require((self.cells + 1) * self.web_width < self.bottom_width, "web_width", "leaves no void between the webs")
        require(self.bottom_width <= self.top_width, "bottom_width", "must not exceed the top slab's width")
        require(
            self.bottom_width + 2 * self.web_offset <= self.top_width,
            "web_offset",
            "puts the webs outside the top slab",
        )
        return self

    def rings(self) -> Rings:
        top = self.top_width
        bottom = self.bottom_width
        web = self.web_width
        floor = self.bottom_thickness
        under = self.height - self.top_thickness
        pitch = (bottom - web) / self.cells
        voids = []
        for cell in range(self.cells):
            left = web - bottom / 2 + cell * pitch
            right = (cell + 1) * pitch - bottom / 2
            lean = (self.web_offset * (cell == 0), self.web_offset * (cell == self.cells - 1))
            voids.append(
                (
                    (right + lean[1] * floor / under, floor),
                    (right + lean[1], under),
                    (left - lean[0], under),
                    (left - lean[0] * floor / under, floor),
                )
            )
        return (_mirrored((bottom, 0), (bottom + 2 * self.web_offset, under), (top, under), (top, self.height)), *voids)


class UBeam(Template):
    lump_sum_type = "box"

    height: Height
    web_width: Annotated[Quantity, _size("Web width", "The width of each web, measured level")]
    web_offset: WebOffset = _NONE
    flange_width: Annotated[
        Quantity, _size("Top flange width", "The width of each flange, which is centred on its web")
    ]
    flange_thickness: Annotated[Quantity, _size("Top flange thickness", "The depth of each flange")]
    bottom_width: Annotated[Quantity, _size("Bottom width", "The width over the outside of the webs")]
    bottom_thickness: Annotated[Quantity, _size("Bottom thickness", "The depth of the trough's floor")]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        require(
            self.flange_thickness + self.bottom_thickness < self.height,
            "height",
            "must be more than the flanges together",
        )
        require(2 * self.web_width < self.bottom_width, "web_width", "leaves no gap between the webs")
        require(self.web_width <= self.flange_width, "web_width", "must not exceed the top flange's width")
        apart = self.bottom_width + 2 * self.web_offset - self.web_width
        require(self.flange_width < apart, "flange_width", "makes the two flanges meet")
        return self

    def rings(self) -> Rings:
        web = self.web_width
        flange = self.flange_width
        under = self.height - self.flange_thickness
        apart = self.bottom_width + 2 * self.web_offset - web
        floor = self.bottom_width - 2 * web + 2 * self.web_offset * self.bottom_thickness / under
        outside = ((self.bottom_width, 0), (apart + web, under), (apart + flange, under), (apart + flange, self.height))
        inside = (
            (apart - flange, self.height),
            (apart - flange, under),
            (apart - web, under),
            (floor, self.bottom_thickness),
        )
        return (_mirrored(*outside, *inside),)


class VoidedSlab(Template):
    lump_sum_type = "tee"

    width: Annotated[Quantity, _size("Width", "The overall width")]
    height: Height
    voids: Annotated[
        int, About("Voids", "The number of voids, which are evenly spaced at mid-depth", read=whole_number(50))
    ]
    void_diameter: Annotated[Quantity, _size("Void diameter", "The size of each void")]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        room = min(self.height, self.width / self.voids)
        require(self.void_diameter < 0.99 * room, "void_diameter", "leaves no concrete round the voids")
        return self

    def rings(self) -> Rings:
        return _slab_with_cores(self.width, self.height, self.voids, self.void_diameter, self.void_diameter)


class HollowCore(Template):
    lump_sum_type = "tee"

    width: Annotated[Quantity, _size("Width", "The overall width")]
    height: Height
    cores: Annotated[
        int,
        About(
            "Cores",
            "The number of cores, which have round ends and are evenly spaced at mid-depth",
            read=whole_number(50),
        ),
    ]
    core_width: Annotated[Quantity, _size("Core width", "The overall width of each core")]
    core_height: Annotated[Quantity, _size("Core height", "The overall depth of each core")]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        require(self.cores * self.core_width < 0.99 * self.width, "core_width", "leaves no ribs between the cores")
        require(self.core_height < 0.99 * self.height, "core_height", "leaves no concrete above and below the cores")
        return self

    def rings(self) -> Rings:
        return _slab_with_cores(self.width, self.height, self.cores, self.core_width, self.core_height)
