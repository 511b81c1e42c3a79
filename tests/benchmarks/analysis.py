"""The engine, against concreteproperties and against itself."""

from functools import partial

from prestress_gui.comparison.methods import compare
from prestress_gui.design.optimise.optimum import optimise
from prestress_gui.engine.analysis import analyse, prepare
from prestress_gui.engine.losses.methods import METHODS
from tests.benchmarks.models import STATIONS, from_offsets, stations, usual_model
from tests.benchmarks.timing import Row, medians
from tests.reference_sections import TEE, reference_section

_ESTIMATES = [method for method in METHODS.values() if method.is_estimate]


def whole(project, method=None, count=STATIONS):
    """From the project to its checks."""
    places = stations(project, count)

    def work():
        analysis = analyse(project, method, places)
        return analysis, analysis.all_checks

    return work


def _twenty_strands():
    strands = [(100, across, up) for across in range(-120, 121, 60) for up in range(60, 241, 60)]
    return reference_section(TEE, [(300, across, 850) for across in (-600, 600)], strands, stress=1100)


def analysis_rows():
    project, section = usual_model(), _twenty_strands()
    ours, theirs = medians(whole(project), partial(section.calculate_uncracked_stress, m=1000e6), rounds=301)
    yield Row("Whole analysis by `aci-423`", ours, "concreteproperties, one uncracked section", theirs, 1.5)

    def cracked_reference():
        return section.calculate_cracked_stress(section.calculate_cracked_properties(m_ext=2300e6))

    heavy = usual_model(live=60)
    analysis = analyse(heavy, "aaem", stations(heavy))
    cracked = int(analysis.service.cracks.is_solved[analysis.stations].sum())
    ours, theirs = medians(whole(heavy, "aaem"), cracked_reference, rounds=7)
    name = f"Whole `aaem` analysis, for each of its {cracked} cracked stations"
    yield Row(name, ours / cracked, "concreteproperties, one cracked section", theirs, 0.01)


def method_rows():
    project = usual_model()
    places = stations(project)

    def every_estimate():
        return compare(prepare(project, places), _ESTIMATES).analyses

    one, every = medians(partial(analyse, project, at=places), every_estimate)
    count = len(every_estimate())
    yield Row(f"All {count} estimates that apply, no checks", every, "One of them, no checks", one, 5)
    one, aaem, steps = medians(whole(project), whole(project, "aaem"), whole(project, "time-step"), rounds=21)
    yield Row("`aaem`", aaem, "One estimate", one, 3)
    yield Row("`time-step`, 100 steps", steps, "One estimate", one, 30)
    yield Row("The same", steps, "`aaem`", aaem, 4)


def optimise_rows():
    project = usual_model()
    one, search = medians(whole(project), partial(optimise, project), rounds=5)
    yield Row("Optimising the usual model", search, "One whole analysis", one, 500)


def growth_rows():
    for method in ("aci-423", "aaem"):
        usual, long, full = medians(
            whole(usual_model(), method),
            whole(usual_model(spans=30), method, 10 * STATIONS),
            whole(usual_model(tendons=40), method),
            rounds=11,
        )
        yield Row(f"30 spans and 2,000 stations, `{method}`", long, "The usual model", usual, 12)
        yield Row(f"40 tendons, `{method}`", full, "The usual model", usual, 12)
    few, many = medians(whole(from_offsets(100)), whole(from_offsets(1000)), rounds=7)
    yield Row("Four splines of 1,000 points", many, "Of 100 points", few, 12)
