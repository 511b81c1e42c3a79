import pytest

from prestress_gui.design.first_guess.answers import OFFERS, Answers, suggestions
from prestress_gui.design.first_guess.first_design import first_design
from prestress_gui.engine.analysis import analyse
from prestress_gui.engine.checks.cautions.mix import MIX_FIELD
from prestress_gui.engine.checks.cover import placement_flags
from prestress_gui.errors import InputError
from prestress_gui.model.reading.validation import validated


def answers(kind, code, units, **given):
    typed = suggestions(kind, units)
    *lengths, unit = typed["spans"].replace(";", "").split()
    typed["spans"] = [f"{length} {unit}" for length in lengths]
    return validated(Answers, typed | {"kind": kind, "code": code, "units": units} | given)


@pytest.mark.parametrize(
    ("code", "units"), [("aci-318", "US"), ("aashto", "US"), ("en-1992", "SI"), ("aci-318", "MKS")]
)
@pytest.mark.parametrize("kind", OFFERS)
def test_every_suggestion_passes_to_one_standard_with_its_cover(kind, code, units):
    analysis = analyse(first_design(answers(kind, code, units)))
    assert (analysis.project.checks.code, analysis.project.project.units) == (code, units)
    assert [check.title for check in analysis.all_checks if not check.passes] == []
    assert placement_flags(analysis.shared) == []
    assert MIX_FIELD not in [warning.path for warning in analysis.warnings]


def test_a_member_that_is_too_shallow_still_computes_and_says_that_it_fails():
    assert not analyse(first_design(answers("beam", "aci-318", "SI", depth="350 mm", spans=["20 m"]))).passes


def test_a_precast_member_has_one_span():
    with pytest.raises(InputError, match="spans: must be one length"):
        first_design(answers("double-tee", "aci-318", "SI", spans=["8 m", "8 m"]))
