"""Loads, each in its stage."""

from itertools import pairwise
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from prestress_gui.model.reading.fields import AGES, PLACE, SIZE, About, FieldError, Table, about, name_text
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity

Stage = Literal["transfer", "deck", "superimposed", "live"]
STAGES: tuple[Stage, ...] = get_args(Stage)
LATER_STAGES: tuple[Stage, ...] = ("deck", "superimposed")
Category = Literal["A", "B", "C", "D", "E", "F", "G", "H"]
ROOF: Category = "H"
LOAD_KEYS = {
    "uniform": ("uniform", "start", "end"),
    "area": ("area", "width", "start", "end"),
    "point": ("point", "x"),
    "axial": ("axial",),
    "moments": ("moments",),
}

MOMENT_PLACE = About("x", "From the member's left end", kinds.LENGTH, PLACE)
MOMENT_VALUE = About("Moment", "Sagging is positive", kinds.MOMENT, (-1e15, 1e15), symbol="M")
MomentPoint = tuple[Annotated[Quantity, MOMENT_PLACE], Annotated[Quantity, MOMENT_VALUE]]


class Load(Table):
    name: Annotated[str, About("Name", "What the lists and the sheets call this load", read=name_text)] = "Load"
    stage: Annotated[
        Stage,
        About(
            "Stage",
            "When it starts to act. A deck load acts on the bare member, "
            "and a superimposed one on the composite section",
            see="methods.md#the-member",
        ),
    ]
    age: Annotated[
        Quantity | None,
        About(
            "From age",
            "The member's age when this load starts to act",
            kinds.AGE,
            AGES,
            stand_in="the deck's age",
            stages=LATER_STAGES,
            is_rare=True,
        ),
    ] = None
    wearing_surface: Annotated[
        bool,
        About("Wearing surface", "AASHTO's Strength I takes it at 1.5, not 1.25", stages=LATER_STAGES, is_rare=True),
    ] = False
    patterned: Annotated[
        bool,
        About(
            "Patterned",
            "The load may be on any set of spans. Otherwise it is all there, or absent",
            stages=("live",),
            is_rare=True,
            see="checks.md#live-load",
        ),
    ] = True
    category: Annotated[
        Category,
        About(
            "Category",
            "The use by EN 1991, such as A for homes, B for offices or E for storage. H is a roof, in ACI 318 too",
            stages=("live",),
        ),
    ] = "B"
    uniform: Annotated[
        Quantity | None,
        About(
            "Line load",
            "A uniform load along all or part of the member. Downward is positive",
            kinds.LINE_LOAD,
            (-1e6, 1e6),
            symbol="w",
        ),
    ] = None
    area: Annotated[
        Quantity | None,
        About(
            "Pressure",
            "A uniform pressure on the loaded width. Downward is positive",
            kinds.AREA_LOAD,
            (-100, 100),
            symbol="q",
        ),
    ] = None
    width: Annotated[
        Quantity | None,
        About(
            "Loaded width",
            "The width that a pressure acts on",
            kinds.LENGTH,
            SIZE,
            symbol="b",
            stand_in="the section's, or the deck's if wider",
        ),
    ] = None
    start: Annotated[
        Quantity | None,
        About("From x", "Where a line load or a pressure starts", kinds.LENGTH, PLACE, stand_in="left end"),
    ] = None
    end: Annotated[
        Quantity | None,
        About("To x", "Where a line load or a pressure ends", kinds.LENGTH, PLACE, stand_in="right end"),
    ] = None
    point: Annotated[
        Quantity | None,
        About("Point load", "A force at one place. Downward is positive", kinds.FORCE, (-1e10, 1e10), symbol="F"),
    ] = None
    x: Annotated[
        Quantity | None,
        About(
            "At x", "Where a point load acts, from the member's left end. A point load needs it", kinds.LENGTH, PLACE
        ),
    ] = None
    axial: Annotated[
        Quantity | None,
        About(
            "Axial load",
            "A force from end to end, at the main section's centroid. Tension is positive",
            kinds.FORCE,
            (-1e10, 1e10),
            symbol="N",
        ),
    ] = None
    moments: Annotated[
        Annotated[tuple[MomentPoint, ...], Field(min_length=2, max_length=5000)] | None,
        About(
            "Moments",
            "Moments from another program, without the secondary moments. Sagging is positive",
            entry="moment",
            syntax="`[[x, M], …]`",
            see="file-format.md#given-moments",
        ),
    ] = None

    @property
    def form(self) -> str:
        return next(key for key in LOAD_KEYS if getattr(self, key) is not None)

    @model_validator(mode="after")
    def _is_of_one_form(self) -> Self:
        if sum(getattr(self, key) is not None for key in LOAD_KEYS) != 1:
            raise FieldError((), "needs exactly one of uniform, area, point, axial or moments")
        is_given = {
            "age": self.age is not None,
            "wearing_surface": self.wearing_surface,
            "patterned": "patterned" in self.model_fields_set,
            "category": "category" in self.model_fields_set,
        }
        for key, given in is_given.items():
            if given and self.stage not in about(Load, key).stages:
                raise FieldError((key,), f"does not apply to a {self.stage} load")
        for key in ("width", "start", "end", "x"):
            if getattr(self, key) is not None and key not in LOAD_KEYS[self.form]:
                raise FieldError((key,), f"does not apply to a load given as {self.form}")
        if self.point is not None and self.x is None:
            raise FieldError(("x",), "is missing; a point load needs it")
        for index, ((before, _), (x, _)) in enumerate(pairwise(self.moments or ()), start=1):
            if x < before:
                raise FieldError(("moments", index, 0), f"is {x.text}, left of the point before it")
        return self
