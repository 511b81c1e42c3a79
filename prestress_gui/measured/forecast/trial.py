"""The member's life by time steps, with one set of factors. Each series has a value for each of its snapshots."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from prestress_gui.engine.analysis import apply_method, prepare
from prestress_gui.engine.equilibrium.schemes.timeline import timeline, undivided
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.engine.member.structure import Scales
from prestress_gui.measured.forecast.unknowns import Unknown
from prestress_gui.measured.measured_loss import mean_loss
from prestress_gui.model.project import Project

_CELLS_PER_SPAN = 8  # the grid is exact at every break, so more would only be slower
_FIRST_STEP = 0.01  # days


class Trial:
    def __init__(
        self,
        project: Project,
        places: Sequence[float],
        factors: Mapping[Unknown, float],
        checkpoint: Callable[[], None] | None = None,
    ) -> None:
        concretes = dict(project.concretes)
        scales = Scales()
        for unknown, factor in factors.items():
            if concrete := concretes.get(unknown.concrete):
                scaled = factor * concrete.factors[unknown.cause]
                concretes[unknown.concrete] = concrete.with_factors({unknown.cause: scaled})
            else:
                scales = Scales(relaxation=factor)
        shared = prepare(project.model_copy(update={"concretes": concretes}), places, _CELLS_PER_SPAN, checkpoint)
        self.analysis = apply_method(replace(shared, scales=scales), METHODS["time-step"])
        self._points = dict(zip(places, self.analysis.stations.tolist(), strict=True))
        self._history = self.analysis.response.history
        self.ages = np.array([snapshot.age for snapshot in self._history])

    def _column(self, x: float) -> int:
        return self.analysis.structure.history_column(self._points[x])

    def deflection(self, x: float) -> Array:
        column = self._column(x)
        return np.array([snapshot.deflection[column] for snapshot in self._history])

    def loss(self, x: float) -> Array:
        return np.array([mean_loss(self.analysis, snapshot, self._points[x]) for snapshot in self._history])

    def bottom_stress(self, x: float) -> Array:
        column = self._column(x)
        return np.array([snapshot.fibres["bottom"][column] for snapshot in self._history])

    def faces(self, x: float) -> tuple[float, float]:
        """The heights of the member's own bottom and top."""
        shape = self.analysis.structure.shape
        return float(shape.bottom[self._points[x]]), float(shape.top[self._points[x]])

    def strain(self, x: float, y: float) -> Array:
        """Since just before transfer."""
        column = self._column(x)
        at_bottom = np.array([snapshot.strains["bottom"][column] for snapshot in self._history])
        at_top = np.array([snapshot.strains["top"][column] for snapshot in self._history])
        bottom, top = self.faces(x)
        strain: Array = at_bottom + (at_top - at_bottom) * (y - bottom) / (top - bottom)
        return strain

    def has_steel(self, x: float, age: float) -> bool:
        """Any that is permanent, and stressed by then."""
        project = self.analysis.project
        return any(
            placed.A_p.value[self._points[x]] > 0
            and not placed.tendon.is_temporary
            and project.age_or_transfer(placed.tendon.age) <= age
            for placed in self.analysis.structure.tendons
        )

    def has_event_at(self, age: float) -> bool:
        """Other than transfer, before which nothing can be read."""
        return age > self.ages[0] and int((self.ages == age).sum()) > 1

    def at_age(self, series: Array, age: float) -> float:
        """After whatever happens at that age. At transfer, though, a precast member is still on its ends."""
        if age == self.ages[0]:
            return float(series[0])
        last = int(self.ages.searchsorted(age, side="right")) - 1
        if age == self.ages[last]:
            return float(series[last])
        # The steps are even in the logarithm of the time since the last event.
        event = max(snapshot.age for snapshot in self._history[: last + 1] if snapshot.event)
        start, now, end = np.log(np.array([self.ages[last], age, self.ages[last + 1]]) - event + _FIRST_STEP)
        return float(np.interp(now, [start, end], series[last : last + 2]))

    def after_stressing(self, series: Array) -> float:
        """Just after the first tendons are stressed."""
        is_stressed = [any(stress is not None for stress in snapshot.tendons) for snapshot in self._history]
        return float(series[is_stressed.index(True)])

    def at_erection(self, series: Array) -> float:
        """At the deck's age, before its loads, as the table of camber has it."""
        structure = self.analysis.structure
        age = structure.timing.t_d.value
        events = timeline(structure, undivided)
        around = events.steps_around(age)
        if around is None:
            return self.at_age(series, age)
        before, after = around
        return float(series[self.ages.searchsorted(age, side="right") - 1 - (after - before)])

    @property
    def cracks(self) -> bool:
        """Whether permanent load ever cracks the member's own concrete."""
        response = self.analysis.response
        states = [response.final.fibres, *(instant.fibres for instant in response.instants)]
        tension = max(fibres[face].max() for fibres in states for face in ("top", "bottom"))
        return bool(tension > self.analysis.structure.concrete.f_ct.value)
