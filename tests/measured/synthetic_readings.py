"""Members with known factors, read with known noise: ``python -m tests.measured.synthetic_readings [COUNT]``.

The truth comes from an ordinary analysis, on the ordinary mesh, and not from the forecast's own interpolation.
"""

import sys
from collections import Counter
from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np

from prestress_gui import load
from prestress_gui.bundled import examples
from prestress_gui.engine.analysis import apply_method, prepare
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.engine.member.structure import Scales
from prestress_gui.measured.forecast.forecasting import Forecaster
from prestress_gui.model.reading.validation import validate

MEMBERS = ("pretensioned-girder", "two-span-beam", "unbonded-slab")
NINETY = NormalDist().inv_cdf(0.95)
RANGES = {"modulus": 0.15, "creep": 0.30, "shrinkage": 0.30}
RELAXATION_RANGE = 0.20
CAMBER_ACCURACY = 1.0
LOSS_ACCURACY = 10.0


def life_of(project, x, relaxation=1.0):
    """Age, deflection and mean loss through time."""
    shared = replace(prepare(project, [x]), scales=Scales(relaxation=relaxation))
    analysis = apply_method(shared, METHODS["time-step"])
    point = analysis.stations[0]
    history = analysis.response.history
    areas = [tendon.placed.A_p.value[point] for tendon in analysis.tendons]
    start = [
        (tendon.placed.f_lock.value if tendon.placed.tendon.is_pretensioned else tendon.transfer)[point]
        for tendon in analysis.tendons
    ]
    return {
        "age": np.array([moment.age for moment in history]),
        "deflection": np.array([moment.deflection[0] for moment in history]),
        "loss": np.array([np.average(start - np.array(moment.tendons)[:, 0], weights=areas) for moment in history]),
    }


@dataclass
class Tally:
    held: Counter
    trials: int
    refused: int


def coverage(name, count, seed, draws=20_000):
    """How often each 90 % band holds the truth. A refusal counts as a miss."""
    project = load(next(path for path in examples() if path.stem == name))
    x = project.member.main_midspan
    ages = life_of(project, x)["age"]
    erection = int(ages.searchsorted(project.schedule.deck))
    rows = [0, erection // 2, erection - 1, erection - 1]
    measures = ["deflection", "deflection", "deflection", "loss"]
    forms = {
        "deflection": {"deflection": "0 mm", "deflection_accuracy": f"{CAMBER_ACCURACY} mm"},
        "loss": {"loss": "0 MPa", "loss_accuracy": f"{LOSS_ACCURACY} MPa"},
    }
    measurements = [{"age": f"{ages[row]} day"} | forms[measure] for row, measure in zip(rows, measures, strict=True)]
    forecaster = Forecaster(validate(project.to_data() | {"measurements": measurements}))

    chance = np.random.default_rng(seed)
    tally = Tally(held=Counter(), trials=count, refused=0)
    for _ in range(count):
        factors = {
            concrete: {cause: chance.normal(1, spread / NINETY) for cause, spread in RANGES.items()}
            for concrete in project.concretes
        }
        concretes = {key: concrete.with_factors(factors[key]) for key, concrete in project.concretes.items()}
        real = project.model_copy(update={"concretes": concretes})
        life = life_of(real, x, relaxation=chance.normal(1, RELAXATION_RANGE / NINETY))
        readings = [
            replace(reading, value=chance.normal(life[reading.measure][row], reading.accuracy / NINETY))
            for reading, row in zip(forecaster.readings, rows, strict=True)
        ]
        found = forecaster.forecast(readings, draws)
        tally.refused += bool(found.refusal)
        truths = [(factor.cause, factor.after, factors[found.concrete][factor.cause]) for factor in found.factors]
        for outcome in found.outcomes:
            if abs(outcome.x - x) < 1:
                truth = life[outcome.result][erection if outcome.stage == "erection" else -1]
                truths.append((f"{outcome.result}, {outcome.stage}", outcome.after, truth))
        for what, band, truth in truths:
            tally.held[what] += bool(band and band.low <= truth <= band.high)
    return tally


if __name__ == "__main__":
    for member in MEMBERS:
        found = coverage(member, int(sys.argv[1]) if sys.argv[1:] else 400, seed=0)
        shares = ", ".join(f"{what} {100 * held / found.trials:.1f} %" for what, held in found.held.items())
        print(f"{member}: {shares}; {found.refused} refused", flush=True)
