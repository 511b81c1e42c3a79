"""Runs the member's whole history, and gathers what a loss method returns."""

from collections.abc import Iterator, Sequence

from prestress_gui.engine.equilibrium.causes import Causes
from prestress_gui.engine.equilibrium.closed_form import record_closed_form
from prestress_gui.engine.equilibrium.history import History
from prestress_gui.engine.equilibrium.schemes.scheme import Scheme
from prestress_gui.engine.equilibrium.schemes.timeline import Timeline, TimeStep
from prestress_gui.engine.equilibrium.service.finished import FinishedMember
from prestress_gui.engine.equilibrium.service.live_load import in_service
from prestress_gui.engine.equilibrium.solids import Solid, net_solids
from prestress_gui.engine.equilibrium.state import State, record_fibres, row_of
from prestress_gui.engine.equilibrium.tally import Tally
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.formula.worksheet import SCRATCH, Worksheet
from prestress_gui.engine.material.ageing.concrete import Ageing
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.response import Instant, Response, Snapshot, StageResult
from prestress_gui.errors import Problem
from prestress_gui.units.kinds import CURVATURE, FORCE, MOVEMENT


def _record_stage(sheet: Worksheet, state: State, mark: str, deflection: Array) -> StageResult:
    stage = state.stage(deflection)
    record_fibres(sheet, state, mark)
    assert stage.inside
    for key, force in stage.inside.forces.items():
        if force.any():
            title = f"Force in the {key.replace('_', ' ')}"
            sheet.given(f'N_("{key.rpartition("_")[2]}")^({mark})', title, force, FORCE, "Stress times area")
    sheet.given(f"kappa^({mark})", "Curvature", stage.curvature, CURVATURE, "Sum of the steps")
    sheet.given(f"delta^({mark})", "Deflection", deflection, MOVEMENT, "Curvature integrated twice")
    return stage


class _Chronicle:
    """The member after each step, from transfer on."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self.transfer: StageResult | None = None
        self.instants: list[Instant] = []
        self.snapshots: list[Snapshot] = []

    def note(self, times: Sequence[TimeStep], state: State) -> None:
        if state.solids[0] not in state.stresses:  # only the steel girder is loaded so far
            return
        fibres = state.fibres()
        deflection = times[0].beam.deflection(state.sag)
        if self.transfer is None:
            self.transfer = _record_stage(state.structure.along.new("At transfer"), state, "i", deflection)
        ages = [self._timeline.ages[step.end] for step in times]
        events = [step.title if step.is_sudden else "" for step in times]
        self.snapshots += state.snapshots(ages, events, fibres, deflection)
        for row, step in enumerate(times):
            # A stressing has limits of its own, so it counts even if nothing follows it.
            if step is not self._timeline.steps[-1] or step.cause == "stressing":
                then = {face: row_of(stresses, row) for face, stresses in fibres.items()}
                self.instants.append(Instant(age=ages[row], cause=step.cause, title=step.title, fibres=then))


def _cautions(structure: Structure) -> Iterator[Problem]:
    for body in structure.bodies:
        if body.life:
            yield from Ageing(SCRATCH, body.life).cautions()

    cases = structure.moments.cases
    given = structure.grid.zeros() + sum(case.given for case in cases if case.stage != "live")
    misfit = structure.service_beam.restraint(given)
    if structure.project.schedule.continuity is None and abs(misfit).max() > 0.1 * abs(given).max():
        cause = "the permanent moments given do not fit this beam's supports, so creep will seem to redistribute them"
        yield Problem(("loads",), cause)
    if any(body.carries for body in structure.bodies) and any(case.axial for case in cases):
        yield Problem(("loads",), "an axial load that comes before the girder is joined acts on the girder alone")


def _causes(solids: list[Solid]) -> Causes:
    has_other_concretes = any(solid.is_concrete for solid in solids[1:])
    return Causes(4 if has_other_concretes else 3)


def _has_one_interval(timeline: Timeline) -> bool:
    return len(timeline.ages) == 2


def respond(structure: Structure, make_scheme: type[Scheme]) -> Response:
    solids = net_solids(structure)
    scheme = make_scheme(structure, solids, _causes(solids))
    history = History(scheme)
    state = history.state
    tally = Tally(structure, scheme.causes)
    chronicle = _Chronicle(scheme.timeline)
    for progress in history.run():
        tally.add(progress.outcome)
        chronicle.note(progress.times, progress.state)
    assert chronicle.transfer

    if len(solids) == 1 and _has_one_interval(scheme.timeline) and tally.last_interval:
        record_closed_form(structure, solids[0], tally.last_interval)
    chains = [tally.chain(index) for index in range(len(structure.tendons))]
    sheet = structure.along.new("In the long term")
    final = _record_stage(sheet, state, "e", structure.service_beam.deflection(state.sag))
    tally.record_totals(sheet)

    live = in_service(state)
    in_steel = {index: strand.stress for index, strand in live.state.strands.items()}
    finished = FinishedMember(history.long_term())
    return Response(
        tendons=[chain.with_service(in_steel.get(index, chain.final).value) for index, chain in enumerate(chains)],
        transfer=chronicle.transfer,
        final=final,
        service=live.service,
        warnings=list(dict.fromkeys([*live.warnings, *_cautions(structure)])),
        restraint_moment=tally.restraint_moment,
        compression_lost=tally.compression_lost,
        instants=chronicle.instants,
        live_effects=finished.live_effects,
        finished=finished,
        history=chronicle.snapshots,
    )
