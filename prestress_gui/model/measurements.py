"""What was measured on the member: its camber, strains from gauges, a cracking test, or a loss found some other way."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from prestress_gui.model.reading.fields import AGES, HEIGHT, PLACE, About, FieldError, Range, Table
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity, parse_quantity

MEASUREMENT_KEYS = {
    "gauges": ("gauges", "warming", "expansion_difference", "strain_accuracy"),
    "deflection": ("deflection", "deflection_accuracy"),
    "cracking_moment": ("cracking_moment", "tensile_strength", "cracking_accuracy"),
    "loss": ("loss", "loss_accuracy"),
}
FORM_NAMES = {
    "gauges": "Strain gauges",
    "deflection": "Camber",
    "cracking_moment": "Cracking test",
    "loss": "A known loss",
}


def _accuracy(of_what: str, kind: kinds.Kind, possible: Range) -> About:
    meaning = f"Nine times in ten, {of_what} is out by less than this. The forecast weighs the reading by it"
    return About("Accuracy", meaning, kind, possible, symbol="±")


class Gauge(Table):
    y: Annotated[
        Quantity, About("Height", "The gauge's height above the main section's soffit", kinds.DIMENSION, HEIGHT)
    ]
    microstrain: Annotated[
        float,
        About(
            "Microstrain",
            "The strain since just before release, or just after post-tensioning, without thermal strain. "
            "Shortening is negative",
            kinds.NUMBER,
            (-2e4, 2e4),
        ),
    ]


class Measurement(Table):
    age: Annotated[
        Quantity,
        About(
            "Age",
            "The member's age at the measurement. Whatever happens at that age has already happened",
            kinds.AGE,
            AGES,
        ),
    ]
    x: Annotated[
        Quantity | None,
        About(
            "At x",
            "Where it was measured, from the member's left end",
            kinds.LENGTH,
            PLACE,
            stand_in="the longest span's middle",
        ),
    ] = None
    gauges: Annotated[
        Annotated[tuple[Gauge, ...], Field(min_length=1, max_length=100)] | None,
        About("Gauges", "Strain gauges in one cross-section", entry="gauge"),
    ] = None
    warming: Annotated[
        Quantity,
        About(
            "Warming",
            "The rise in temperature since the gauges were zeroed",
            kinds.TEMPERATURE,
            (-150, 150),
            symbol="ΔT",
        ),
    ] = parse_quantity("0 °C", kinds.TEMPERATURE)
    expansion_difference: Annotated[
        Quantity,
        About(
            "Expansion difference",
            "The steel's thermal expansion less the concrete's, to correct gauges for warming",
            kinds.PER_DEGREE,
            (-2e-5, 2e-5),
            symbol="Δα",
        ),
    ] = parse_quantity("2e-6 1/°C", kinds.PER_DEGREE)
    strain_accuracy: Annotated[float, _accuracy("each gauge's microstrain", kinds.NUMBER, (1, 2e4))] = 40.0
    deflection: Annotated[
        Quantity | None,
        About(
            "Deflection (camber is negative)",
            "Measured from the line between the supports, under permanent load. "
            "Downward is positive, so camber is negative",
            kinds.MOVEMENT,
            (-1e4, 1e4),
        ),
    ] = None
    deflection_accuracy: Annotated[
        Quantity, _accuracy("the deflection, with what the sun adds to it,", kinds.MOVEMENT, (0.05, 1e4))
    ] = parse_quantity("3 mm", kinds.MOVEMENT)
    cracking_moment: Annotated[
        Quantity | None,
        About(
            "Cracking moment",
            "The moment that a test added to the permanent loads to crack the section",
            kinds.MOMENT,
            (0, 1e15),
            symbol="Mcr",
        ),
    ] = None
    tensile_strength: Annotated[
        Quantity | None,
        About(
            "Tensile strength",
            "The concrete's tensile strength in a cracking test",
            kinds.CONCRETE_STRESS,
            (0, 50),
            symbol="fct",
            stand_in="the concrete's",
        ),
    ] = None
    cracking_accuracy: Annotated[
        Quantity, _accuracy("the stress at which it cracked", kinds.CONCRETE_STRESS, (0.01, 50))
    ] = parse_quantity("1 MPa", kinds.CONCRETE_STRESS)
    loss: Annotated[
        Quantity | None,
        About(
            "Loss",
            "A loss found in some other way, since just before release or just after post-tensioning",
            kinds.STEEL_STRESS,
            (-2000, 2000),
        ),
    ] = None
    loss_accuracy: Annotated[Quantity, _accuracy("the known loss", kinds.STEEL_STRESS, (0.2, 2000))] = parse_quantity(
        "20 MPa", kinds.STEEL_STRESS
    )

    @property
    def form(self) -> str:
        return next(key for key in MEASUREMENT_KEYS if getattr(self, key) is not None)

    @model_validator(mode="after")
    def _is_of_one_form(self) -> Self:
        if sum(getattr(self, key) is not None for key in MEASUREMENT_KEYS) != 1:
            raise FieldError((), "needs exactly one of gauges, deflection, cracking_moment or loss")
        for key in self.model_fields_set - {"age", "x", *MEASUREMENT_KEYS[self.form]}:
            raise FieldError((key,), f"does not apply to a measurement given as {self.form}")
        return self
