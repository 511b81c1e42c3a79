"""The material models, against structuralcodes, published values and their own equations worked by hand."""

import math
from itertools import product

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.codes import mc2010

from prestress_gui.engine.analysis import prepare
from prestress_gui.engine.formula.terms import Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH
from prestress_gui.engine.material.ageing.concrete import CREEP_MODELS, Ageing
from prestress_gui.engine.material.ageing.relaxation import Relaxation
from prestress_gui.engine.material.properties import steel_terms
from prestress_gui.engine.standards.en_1992.standard import En1992
from prestress_gui.model.materials import Steel
from prestress_gui.model.reading.validation import validate
from prestress_gui.units.kinds import AGE, STEEL_STRESS
from tests.builders import EC, ECI, KSI, beam, mm, with_concrete

# Strength, humidity, notional size and cement.
INPUTS = list(product([20, 27, 45, 80], [40, 65, 90, 99.5], [80, 250, 672], ["slow", "normal", "rapid"]))[::5]
LOADING_AGES, CURING_END = [0.3, 1, 3, 28, 365], 7


def ageing(model, fc=40, humidity=70, size=300, curing_end=CURING_END, transfer=1, **concrete):
    data = beam(
        member={"relative_humidity": humidity},
        schedule={"curing_end": f"{curing_end} day", "transfer": f"{transfer} day"},
    )
    data["sections"]["main"]["volume_to_surface"] = mm(size / 2)
    return Ageing(SCRATCH, prepare(validate(with_concrete(data, fc=f"{fc} MPa", **concrete)), []).life, model)


def age(days):
    return Symbol(f"t_({days})", float(days), AGE)


def one(term):
    return float(np.ravel(term.value)[0])


@pytest.mark.parametrize(("fc", "humidity", "size", "cement"), INPUTS)
def test_eurocode_agrees_with_structuralcodes(fc, humidity, size, cement):
    model, fcm, kind = ageing("en-1992-2004", fc, humidity, size, cement=cement).model, fc + 8, cement[0].upper()
    phi_RH = ec2.phi_RH(size, fcm, humidity, ec2.alpha_1(fcm), ec2.alpha_2(fcm))
    for t0, duration in product(LOADING_AGES, [0.1, 5, 36500]):
        notional = ec2.phi_0(phi_RH, ec2.beta_fcm(fcm), ec2.beta_t0(ec2.t0_adj(t0, ec2.alpha_cement(kind))))
        growth = ec2.beta_c(t0, t0 + duration, ec2.beta_H(size, fcm, humidity, ec2.alpha_3(fcm)))
        assert one(model.creep(age(t0 + duration), age(t0))) == pytest.approx(ec2.phi(notional, growth), rel=1e-9)
    basic = ec2.eps_cd_0(ec2.alpha_ds1(kind), ec2.alpha_ds2(kind), fcm, ec2.beta_RH(humidity))
    for t in [0.5, 3, 7, 8, 100, 36500]:
        drying = ec2.eps_cd(ec2.beta_ds(t, CURING_END, size), ec2.k_h(size), basic)
        expected = drying + ec2.eps_ca(ec2.beta_as(t), ec2.eps_ca_inf(fc))
        assert one(model.shrinkage(age(t))) == pytest.approx(float(np.ravel(expected)[0]), rel=1e-9)


@pytest.mark.parametrize(("fc", "humidity", "size", "cement"), INPUTS)
def test_model_code_2010_agrees_with_structuralcodes(fc, humidity, size, cement):
    model, fcm = ageing("fib-2010", fc, humidity, size, cement=cement).model, fc + 8
    kind = {"slow": "32.5 N", "normal": "42.5 N", "rapid": "52.5 R"}[cement]
    for t0, duration in product(LOADING_AGES, [0.1, 5, 36500]):
        t, adjusted = np.array([t0 + duration]), mc2010.t0_adj(t0, kind)
        basic = mc2010.phi_bc(mc2010.beta_bc_fcm(fcm), mc2010.beta_bc_t(t, t0, adjusted))
        growth = mc2010.beta_dc_t(t, t0, mc2010.beta_h(size, mc2010.alpha_fcm(fcm)), mc2010.gamma_t0(adjusted))
        drying = mc2010.phi_dc(
            mc2010.beta_dc_fcm(fcm), mc2010.beta_dc_RH(humidity, size), mc2010.beta_dc_t0(adjusted), growth
        )
        assert one(model.creep(age(t0 + duration), age(t0))) == pytest.approx((basic + drying)[0], rel=1e-9)
    for t in [0.5, 3, 7, 8, 100, 36500]:
        times, beta_RH = np.array([float(t)]), mc2010.beta_RH(humidity, mc2010.beta_s1(fcm))
        drying = mc2010.eps_cds(mc2010.eps_cds0(fcm, kind), mc2010.beta_ds(times, CURING_END, size), beta_RH)
        expected = drying + mc2010.eps_cbs(mc2010.eps_cbs0(fcm, kind), mc2010.beta_bs(times))
        assert one(model.shrinkage(age(t))) == pytest.approx(-expected[0], rel=1e-9)


@pytest.mark.parametrize(("t0", "published"), [(1, 2.68), (22, 1.51), (50, 1.29)])
def test_eurocreep_by_model_of_the_jrc_bridge_example(t0, published):
    assert one(ageing("en-1992-2004", 35, 80, 672).model.creep(age(1e9), age(t0))) == pytest.approx(
        published, abs=0.005
    )


def test_ceb_fip_1990_gives_the_values_in_wbfl():
    model = ageing("ceb-fip-1990", 5 * KSI - 8, 70, 7 * 25.4, curing_end=3).model
    assert one(model.creep(age(128), age(1))) == pytest.approx(2.4401, abs=1e-4)
    assert one(model.shrinkage(age(128))) == pytest.approx(141.99e-6, abs=0.01e-6)


def test_aci_209_under_its_standard_conditions():
    """Its factors are all within 1 % of one at 40 %, V/S of 1.5 in, and seven days of moist curing."""
    model = ageing("aci-209", humidity=40, size=3 * 25.4).model
    assert one(model.creep(age(107), age(7))) == pytest.approx(2.35 * 100**0.6 / (10 + 100**0.6), rel=0.01)
    assert one(model.shrinkage(age(42))) == pytest.approx(390e-6, rel=0.01)
    steamed = ageing("aci-209", humidity=90, size=3 * 25.4, curing_method="steam").model
    assert one(steamed.shrinkage(age(62))) == pytest.approx(390e-6 * 0.3, rel=0.01)
    assert one(steamed.creep(age(128), age(28))) == pytest.approx(2.35 * 0.826 * 0.667 * 0.6131, rel=0.01)


@pytest.mark.parametrize(("model", "reference"), [("en-1992-2004", 1.05 * EC), ("fib-2010", EC), ("aci-209", ECI)])
def test_creep_is_referred_to_the_modulus_at_loading(model, reference):
    concrete, t, t0 = ageing(model), age(500), age(1)
    assert one(concrete.creep(t, t0)) / ECI == pytest.approx(one(concrete.model.creep(t, t0)) / reference)


@pytest.mark.parametrize("model", CREEP_MODELS)
def test_entered_values_follow_the_models_curve(model):
    plain, entered = ageing(model), ageing(model, creep_coefficient=3, shrinkage_strain=5e-4)
    first, early, final = age(1), age(90), age(36500)
    for growth, value in ((Ageing.creep, 3), (Ageing.shrinkage, 5e-4)):
        share = one(growth(plain, early, first)) / one(growth(plain, final, first))
        assert 0 < share < 1
        assert [one(growth(entered, t, first)) for t in (early, final)] == pytest.approx([value * share, value])


def relaxation(model, stress, hours, **keys):
    entered = Steel(**{"fpu": "1770 MPa", "Ep": "195 GPa", "area": "150 mm^2"} | keys)
    steel = steel_terms(SCRATCH, entered, En1992.defaults.models)
    days = age(hours / 24)
    return one(Relaxation(SCRATCH, steel, Symbol("f", stress, STEEL_STRESS), days, None, model).after(days))


def test_relaxation_models():
    assert relaxation("en-1992-2004", 1281.8, 1000) == pytest.approx(15.39, abs=0.005)  # SOFiSTiK's benchmark
    assert relaxation("ceb-fip-1990", 1239, 1000) == pytest.approx(0.02 * 1239)
    assert relaxation("ceb-fip-1990", 1239, 1e6, relaxation="normal") == pytest.approx(0.08 * 1239 * 1000**0.12)
    assert relaxation("log-time", 1300, 1e4) == pytest.approx(1300 / 45 * (1300 / 1593 - 0.55) * math.log10(1e4))
    assert relaxation("log-time", 850, 1e4) == 0
