import pytest

from prestress_gui.editing.standard import follow_the_standard
from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.checks.cautions.mix import MIX_FIELD
from prestress_gui.model.reading.validation import validate
from tests.builders import results
from tests.presentation.members import STANDARDS, one_span


def is_mixed(project):
    return any(warning.path == MIX_FIELD for warning in analyse(project).warnings)


def followed(data):
    project = validate(data)
    assert is_mixed(project)
    draft = project.to_data()
    follow_the_standard(draft, project)
    assert not is_mixed(validate(draft))
    return draft


@pytest.mark.parametrize("code", ["aci-318", "en-1992"])
def test_a_mended_file_of_format_1_gives_the_results_of_format_2(code):
    assert results(followed(one_span(code) | {"format": 1}))["checks"] == results(one_span(code))["checks"]


@pytest.mark.parametrize("code", STANDARDS)
def test_a_method_by_equilibrium_and_typed_values_stay(code):
    data = one_span(code, losses={"method": "aaem"})
    data["concretes"]["c"]["creep_model"] = "fib-2010"
    draft = followed(data)
    assert draft["losses"] == {"method": "aaem"}
    assert draft["concretes"] == validate(one_span(code)).to_data()["concretes"]


def test_a_bridge_girder_goes_to_aashto_first():
    data = one_span("en-1992", losses={"method": "en-1992-2004"}, bridge={"hl93": False})
    draft = followed(data)
    assert draft["checks"]["code"] == "aashto"
    assert "method" not in draft["losses"]
