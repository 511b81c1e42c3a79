"""The forecast, against closed forms and against members whose factors are known."""

import json
from dataclasses import replace

import numpy as np
import pytest

from prestress_gui import InputError, analyse, load, save
from prestress_gui.cli import main
from prestress_gui.measured.forecast.forecasting import Forecaster, forecast
from prestress_gui.model.reading.validation import validate
from prestress_gui.presentation.forecast.notes import findings, forecast_sheets, headline
from tests.builders import AREA, ECI, EP, INERTIA, beam, mm, pretensioned, results, tendon, uniform, with_concrete
from tests.keys import leaked_keys
from tests.measured.synthetic_readings import NINETY, coverage

LINE = ((0, 200), (20_000, 200))
KNOWN = {"modulus": 0, "creep": 0, "shrinkage": 0, "relaxation": 0}


def camber(age, deflection, accuracy=1):
    return {"age": f"{age} day", "deflection": mm(deflection), "deflection_accuracy": mm(accuracy)}


def girder(*measurements, **tables):
    loads = [uniform(5), uniform(3, "superimposed")]
    return beam(tendons=[pretensioned(*LINE, strands=20)], loads=loads, measurements=list(measurements), **tables)


def limits(band):
    return band.low, band.median, band.high


def by_cause(found):
    return {factor.cause: factor for factor in found.factors}


def test_camber_at_transfer_gives_the_modulus_by_bayes_rule():
    """One tendon loses nothing to shortening, so the camber is PeL²/8EI."""
    steel = tendon(*LINE, type="unbonded")
    data = beam(tendons=[steel], measurements=[camber(1, -18, 1.5)], bounds=KNOWN | {"modulus": 15})
    factors = np.linspace(0.6, 1.4, 4001)
    cambers = -1400 * 1000 * 300 * 20_000**2 / (8 * factors * ECI * INERTIA)
    density = np.exp(-(((factors - 1) / (0.15 / NINETY)) ** 2 + ((cambers + 18) / (1.5 / NINETY)) ** 2) / 2)
    expected = np.interp([0.05, 0.5, 0.95], density.cumsum() / density.sum(), factors)

    found = by_cause(forecast(validate(data)))
    assert limits(found["modulus"].after) == pytest.approx(expected, abs=0.004)
    assert (found["creep"].knowledge, found["creep"].after.median) == ("held", 1)


def test_a_gauge_in_a_tie_gives_the_shrinkage_of_a_conjugate_normal():
    """With no creep or relaxation, the steel restrains the shrinkage by 1/(1 + nρ)."""
    gauge = {"age": "36500 day", "gauges": [{"y": mm(500), "microstrain": -480}], "strain_accuracy": 60}
    data = beam(tendons=[tendon((0, 500), (20_000, 500))], measurements=[gauge], bounds=KNOWN | {"shrinkage": 30})
    with_concrete(data, Ec=f"{ECI} MPa", creep_coefficient=0, shrinkage_strain=400e-6)
    data["steels"]["s"]["relaxation_loss"] = "0 MPa"
    strain = 400 / (1 + EP / ECI * 1000 / AREA)
    weights = np.array([1 / 0.3**2, (strain / 60) ** 2])
    mean = np.average([1, 480 / strain], weights=weights)
    half = weights.sum() ** -0.5
    expected = np.array([mean - half, mean, mean + half])

    found = forecast(validate(data))
    assert limits(by_cause(found)["shrinkage"].after) == pytest.approx(expected, abs=0.005)
    loss = next(outcome for outcome in found.outcomes if (outcome.result, outcome.stage) == ("loss", "final"))
    assert limits(loss.after) == pytest.approx(expected * strain * 1e-6 * EP, abs=0.4)


@pytest.mark.slow
def test_the_band_holds_the_truth_about_nine_times_in_ten():
    tallies = [coverage(name, 35, seed=1, draws=2000) for name in ("pretensioned-girder", "two-span-beam")]
    shares = [held / tally.trials for tally in tallies for held in tally.held.values()]
    assert len(shares) == 14
    assert np.mean(shares) == pytest.approx(0.9, abs=0.05)
    assert min(shares) > 0.75  # three standard deviations, in 35 trials


@pytest.fixture(scope="module")
def of_every_kind():
    """Exact readings of a member whose factors are known, and a forecaster for them."""
    true = {"modulus_factor": 1.08, "creep_factor": 0.8, "shrinkage_factor": 1.2}
    asked = [camber(1, 0, 0.3), camber(60, 0, 0.3), {"age": "60 day", "loss": "1 MPa", "loss_accuracy": "3 MPa"}]
    real = results(with_concrete(girder(*asked), **true), 10_000, method="time-step")
    first, second, third = real["measurements"]
    read = [first["predicted_deflection"], second["predicted_deflection"], third["predicted"]]
    forecaster = Forecaster(validate(girder(*asked)))
    readings = [replace(reading, value=value) for reading, value in zip(forecaster.readings, read, strict=True)]
    return forecaster, readings, real["stations"][0]


def test_readings_narrow_the_bands_and_close_on_the_truth(of_every_kind):
    forecaster, readings, real = of_every_kind
    widths = []
    for count in (1, 2, 3):
        unread = [replace(reading, accuracy=1e4) for reading in readings[count:]]
        found = forecaster.forecast([*readings[:count], *unread], count=8000)
        widths.append([outcome.after.high - outcome.after.low for outcome in found.outcomes])
    at_first = [outcome.before.high - outcome.before.low for outcome in found.outcomes]
    assert (np.diff([at_first, *widths], axis=0) < 0.02 * np.array(at_first)).all()
    assert (np.array(widths[-1]) < 0.25 * np.array(at_first)).all()

    assert list(found.to_adopt.values()) == pytest.approx([1.08, 0.8, 1.2], abs=0.04)
    assert {factor.knowledge for factor in found.factors} == {"found"}
    cambers = [outcome.after.median for outcome in found.outcomes if outcome.result == "deflection"]
    assert cambers == pytest.approx([real["deflections"]["before_deck"], real["deflections"]["final"]], rel=0.015)


def test_one_late_camber_cannot_separate_modulus_from_creep(of_every_kind):
    forecaster, readings, _ = of_every_kind
    only_that = [replace(each, accuracy=0.3 if each.number == 2 else 1e4) for each in readings]
    found = forecaster.forecast(only_that, count=4000)
    assert [factor.knowledge for factor in found.factors] == ["mixed", "mixed", "unknown"]
    assert "cannot separate modulus and creep" in findings(validate(girder()), found)[0]


@pytest.mark.parametrize(
    ("scales", "said"),
    [
        ((1, -1, 1), "sign of measurement 2 seems to be reversed"),
        ((1, 25.4, 1), "No plausible concrete gives measurement 2"),
        ((1.3, 0.75, 1), "all the readings together"),
    ],
)
def test_implausible_readings_are_refused(of_every_kind, scales, said):
    forecaster, readings, _ = of_every_kind
    wrong = [replace(reading, value=scale * reading.value) for reading, scale in zip(readings, scales, strict=True)]
    found = forecaster.forecast(wrong, count=1000)
    assert said in found.refusal
    assert found.to_adopt == {}
    assert all(outcome.after is None for outcome in found.outcomes)


def test_a_cracking_test_is_read_as_the_stress_that_it_overcame():
    steel = 1000 * EP / 30_000
    height = (AREA * 500 + steel * 200) / (AREA + steel)
    inertia = INERTIA + AREA * (500 - height) ** 2 + steel * (height - 200) ** 2
    test = {"age": "200 day", "cracking_moment": "900 kN*m", "tensile_strength": "4 MPa"}
    data = beam(tendons=[tendon(*LINE)], measurements=[test], bounds=KNOWN | {"shrinkage": 30})
    (reading,) = Forecaster(validate(data)).readings
    assert reading.value == pytest.approx(4 - 900e6 * height / inertia)


def test_what_is_left_out_or_in_doubt_is_said_in_words():
    outside = {"age": "30 day", "gauges": [{"y": mm(1200), "microstrain": -300}]}
    data = girder(camber(0.5, -20), outside, camber(40_000, -20), camber(90, -45, 20), bounds=KNOWN | {"creep": 30})
    project = validate(data | {"schedule": {"deck": "90 day"}})
    found = forecast(project)
    assert list(found.left_out) == [1, 2, 3]
    assert any(
        "age of measurement 4, and the reading is taken to follow it" in line for line in findings(project, found)
    )
    assert "not adopted" in headline(project, found)
    tables = forecast_sheets(project, found)
    assert not leaked_keys(" ".join(cell for table in tables for row in [table.headings, *table.rows] for cell in row))


@pytest.mark.parametrize(
    ("data", "message"),
    [(beam(), "tendons: there are none"), (girder(bounds=KNOWN), "bounds.creep: is zero")],
    ids=["no tendons", "no doubt"],
)
def test_a_forecast_that_cannot_be_made_names_the_field(data, message):
    with pytest.raises(InputError, match=message):
        forecast(validate(data))


def test_nothing_changes_until_the_command_adopts_the_factors(tmp_path, capsys):
    tables = {"losses": {"method": "aaem"}, "bounds": KNOWN | {"modulus": 15}}
    read, adopted = tmp_path / "read.prestress", tmp_path / "adopted.prestress"
    save(validate(girder(camber(1, -26), **tables)), read)
    read.write_text(f"# Levelled on the bed\n{read.read_text(encoding='utf-8')}", encoding="utf-8")
    unmeasured = results(girder(**tables))
    assert analyse(load(read)).to_dict()["stations"] == unmeasured["stations"]

    assert main(["forecast", str(read), "--json", "--adopt", str(adopted)]) == 0
    assert "# Levelled on the bed" in adopted.read_text(encoding="utf-8")
    first = json.loads(capsys.readouterr().out)
    modulus = first["factors"]["modulus"]
    assert load(adopted).concretes["c"].factors == {"modulus": modulus["in_use"], "creep": 1, "shrinkage": 1}
    assert modulus["in_use"] == round(modulus["after"]["median"], 2) > 1
    after = analyse(load(adopted), at=["10 m"])
    assert after.to_dict()["stations"][0]["deflections"]["transfer"] == pytest.approx(-26, abs=1)
    assert any("has adopted factors" in warning for warning in after.warnings)

    # The readings must not count twice.
    assert main(["forecast", str(adopted), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == first
    assert main(["forecast", str(adopted)]) == 0
    assert "Its factors are adopted in the design" in capsys.readouterr().out


def test_refused_readings_cannot_be_adopted(tmp_path, capsys):
    save(validate(girder(camber(1, 26), bounds=KNOWN | {"modulus": 15})), tmp_path / "read.prestress")
    assert main(["forecast", str(tmp_path / "read.prestress"), "--adopt", str(tmp_path / "out.prestress")]) == 2
    assert "--adopt: there are no factors to adopt" in capsys.readouterr().err
    assert not (tmp_path / "out.prestress").exists()
