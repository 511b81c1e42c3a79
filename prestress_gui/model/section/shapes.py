"""A cross-section as a free outline, or as typed properties."""

from functools import lru_cache
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from prestress_gui.model.reading.fields import SIZE, About, FieldError, Table, name_text
from prestress_gui.units import kinds
from prestress_gui.units.conversion import DimensionError, factor
from prestress_gui.units.quantity import Quantity

Ring = tuple[tuple[float, float], ...]  # (z, y) in mm
Rings = tuple[Ring, ...]  # the outline, then its voids

MOST_VERTICES = 5000

Height = Annotated[Quantity, About("Height", "The overall depth", kinds.DIMENSION, SIZE, (75, 12000), "h")]


def require(holds: bool, key: str, cause: str) -> None:
    if not holds:
        raise FieldError((key,), cause)


def _length_unit(typed: object) -> str:
    unit = name_text(typed)
    try:
        factor(unit, "mm")
    except DimensionError:
        raise ValueError(f'"{unit}" is not a unit of length') from None
    return unit


Coordinate = Annotated[float, About("Coordinate", "", kinds.NUMBER, (-1e7, 1e7))]
Vertices = Annotated[tuple[tuple[Coordinate, Coordinate], ...], Field(min_length=3, max_length=MOST_VERTICES)]


class Outline(Table):
    lump_sum_type: ClassVar[str | None] = None
    unit: Annotated[
        str, About("Unit", "The unit of length that the corners are in, such as mm or in", read=_length_unit)
    ]
    points: Annotated[
        Vertices,
        About(
            "Corners",
            "The corners, in order round the shape",
            entry="corner",
            syntax="`[[across, up], …]`, as plain numbers",
        ),
    ]
    voids: Annotated[
        tuple[Vertices, ...],
        About("Voids", "The holes, each inside the outline", entry="void", syntax="a list, each like `points`"),
    ] = ()
    source: Annotated[str, About("Source", "A note of where the dimensions come from")] = ""

    @model_validator(mode="after")
    def _is_a_simple_shape(self) -> Self:
        corners = len(self.points) + sum(map(len, self.voids))
        require(corners <= MOST_VERTICES, "voids", f"bring the corners to {corners}; the most is {MOST_VERTICES}")
        outer, *voids = self.rings()
        require(not _fault((outer,)), "points", _fault((outer,)))
        require(not _fault((outer, *voids)), "voids", "must lie inside the outline and cross no edge")
        height = max(y for _, y in outer)
        require(SIZE[0] <= height <= SIZE[1], "unit", f"makes the section {height / 1000:.6g} m deep")
        return self

    def rings(self) -> Rings:
        scale = factor(self.unit, "mm")
        soffit = min(y for _, y in self.points)
        return tuple(tuple((z * scale, (y - soffit) * scale) for z, y in ring) for ring in (self.points, *self.voids))


@lru_cache(maxsize=64)
def _fault(rings: Rings) -> str:
    from shapely import Polygon  # slow to import, and only outlines need it

    if any(len(set(ring)) < 3 for ring in rings) or (shape := Polygon(rings[0], rings[1:])).convex_hull.area < 1:
        return "enclose no area"
    return "" if shape.is_valid else "make edges that cross or touch; list the corners in order round the shape"


class Properties(Table):
    area: Annotated[Quantity, About("Area", "The gross area", kinds.AREA, (1, 1e10), symbol="A")]
    inertia: Annotated[
        Quantity,
        About(
            "Second moment",
            "The second moment of area about the horizontal axis through the centroid",
            kinds.INERTIA,
            (1, 1e19),
            symbol="I",
        ),
    ]
    centroid: Annotated[
        Quantity, About("Centroid", "The centroid's height above the soffit", kinds.DIMENSION, SIZE, symbol="yb")
    ]
    height: Height

    @model_validator(mode="after")
    def _could_be_a_real_shape(self) -> Self:
        require(self.centroid < self.height, "centroid", "must be less than the height")
        # The limit is reached with all the area in the two outer fibres.
        greatest = self.area * self.centroid * (self.height - self.centroid)
        require(self.inertia <= greatest, "inertia", "is more than any shape of this area and height can have")
        return self
