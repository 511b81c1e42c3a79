"""What each field's description says is true, and the manual's page of keys says the same."""

import pytest

from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.model.loads import STAGES
from prestress_gui.model.options import STANDARD_CODES, CheckOptions, LossOptions
from prestress_gui.model.reading.fields import about, choices_of
from prestress_gui.model.reading.validation import validate
from prestress_gui.model.tendons import Tendon
from tests.builders import beam, every_key, pretensioned, results, tendon, uniform, with_bars
from tests.keys import leaked_keys
from tests.model.keys_page import PAGE, page

DESCRIPTIONS = {f"{table.__name__}.{key}": about(table, key) for table, key in every_key()}
L = 20_000
DECK = {"concrete": "c", "width": "2000 mm", "thickness": "200 mm"}
# Each differs from its default. A switch is simply turned on.
OTHER_VALUES = {
    "edition": 2017,
    "aci_class": "T",
    "exposure": "XD1",
    "kes": 0.3,
    "ultimate_shrinkage": 900e-6,
    "section_basis": "transformed",
    "section_type": "box",
    "partial_prestress_ratio": 0.5,
    "long_term_loss": "99 MPa",
    "elastic_loss": "33 MPa",
    "time_steps": 10,
}


def test_the_page_of_keys_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == page(), "run python -m tests.model.keys_page"


def test_every_key_has_a_meaning():
    assert [name for name, described in DESCRIPTIONS.items() if not described.meaning] == []


def test_what_the_window_shows_of_a_description_names_no_key():
    shown = [text for each in DESCRIPTIONS.values() for text in (each.label, each.meaning, each.stand_in, each.entry)]
    assert [text for text in shown if leaked_keys(text)] == []


def test_a_description_names_only_what_there_is():
    for name, described in DESCRIPTIONS.items():
        assert set(described.standards) <= set(STANDARD_CODES), name
        assert set(described.methods) <= set(METHODS), name
        assert set(described.tendon_types) <= set(choices_of(Tendon, "type")), name
        assert set(described.stages) <= set(STAGES), name


def girder(**tables):
    strands = pretensioned((0, 150), (L, 150))
    duct = tendon((0, 500), (L / 2, 200), (L, 500), name="Duct", duct_diameter="60 mm")
    loads = [uniform(4, "superimposed"), uniform(6, "live")]
    tendons = tables.pop("tendons", [strands, duct])
    return with_bars(beam(tendons=tendons, loads=loads, deck=DECK, format=2, **tables), (600, 950))


def changed(keys):
    return {key: OTHER_VALUES.get(key, True) for key in keys}


@pytest.mark.parametrize("bridge", [{}, {"bridge": {"hl93": True}}], ids=["member", "bridge girder"])
@pytest.mark.parametrize("code", STANDARD_CODES)
def test_a_check_option_changes_the_results_only_where_it_is_said_to_be_read(code, bridge):
    def results_with(keys):
        return results(girder(checks={"code": code} | changed(keys), **bridge))

    project = validate(girder(checks={"code": code}, **bridge))
    particular = [key for key in CheckOptions.model_fields if about(CheckOptions, key).standards]
    usual = results_with([])
    assert [key for key in particular if results_with([key]) != usual] == [
        key for key in particular if project.reads_check_option(key)
    ]


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_a_loss_method_ignores_the_options_of_the_others(method):
    of_others = []
    for key in LossOptions.model_fields:
        described = about(LossOptions, key)
        is_of_other_methods = described.methods and method.id not in described.methods
        if is_of_other_methods or (described.is_for_estimates and not method.is_estimate):
            of_others.append(key)
    strands_alone = {"tendons": [pretensioned((0, 150), (L, 150))]} if "approximate" in method.id else {}
    usual = {"method": method.id, "long_term_loss": "150 MPa"}
    found = [results(girder(losses=losses, **strands_alone)) for losses in (usual, usual | changed(of_others))]
    assert found[0] == found[1]
