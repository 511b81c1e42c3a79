"""One concrete's changes of stress over many steps, and how they creep.

From far enough back, one age's creep curve is a combination of a few others'. So old changes are merged into those few
ages, and the memory stays small however long the history.
"""

import math
from dataclasses import replace

import numpy as np

from prestress_gui.engine.equilibrium.schemes.skeleton import skeleton
from prestress_gui.engine.equilibrium.schemes.timeline import TimeStep
from prestress_gui.engine.formula.terms import Array, Symbol
from prestress_gui.engine.formula.worksheet import SCRATCH
from prestress_gui.engine.material.ageing.concrete import Ageing, Life
from prestress_gui.units.kinds import AGE

_MOST_STEPS_AHEAD = 12
_SIZES_AHEAD = 2000  # steps times sizes, at most
MERGED_AFTER = 100  # further ages
_LONG_MEMBER = 250_000  # causes times points times further ages, past which they are merged sooner
_SAMPLED_SIZES = 9


class CreepMemory:
    """Creep differs along the member only where V/S does, so it is found once for each size.

    A change has its mean and its gradient, each with a row for each cause. Steps must come in their order.
    """

    def __init__(self, life: Life, ages: list[float], shape: tuple[int, int], creep_scale: float) -> None:
        """``shape`` is causes by points."""
        self._life = life
        self._sizes, self._size_at_point = np.unique(life.conditions.volume_to_surface.value, return_inverse=True)
        self._is_uniform = len(self._sizes) == 1
        self._creep_scale = creep_scale
        self._ages = np.array([life.own_age(age) for age in ages])[:, None]

        ageing = self._ageing(self._sizes)
        t = Symbol("t", self._ages, AGE)
        self.moduli = np.broadcast_to(ageing.modulus(t).value, self._ages.shape)
        self._shrinkage = np.broadcast_to(ageing.shrinkage(t, life.first).value, (len(ages), len(self._sizes)))
        phi = ageing.creep(Symbol("t", self._ages[1:], AGE), Symbol("t_0", self._ages[:-1], AGE)).value
        within_steps = (1 + creep_scale * phi) / self.moduli[:-1]
        self._within_steps = np.broadcast_to(within_steps, (len(ages) - 1, len(self._sizes)))

        # Several steps are prepared at once, since a small array costs as much as a large one.
        self._steps_ahead = int(np.clip(_SIZES_AHEAD // len(self._sizes), 1, _MOST_STEPS_AHEAD))
        self._old_nodes: list[int] = []
        self._old = np.zeros((0, 2, *shape))
        self._merged_after = min(max(_LONG_MEMBER // math.prod(shape), _MOST_STEPS_AHEAD), MERGED_AFTER)
        self._merges_at = self._merged_after
        self._nodes = range(0)  # the recent ones, and those that are prepared
        self._recent = self._old

    def _ageing(self, sizes: Array) -> Ageing:
        conditions = self._life.conditions
        size = Symbol(conditions.volume_to_surface.name, sizes, conditions.volume_to_surface.kind)
        return Ageing(SCRATCH, replace(self._life, conditions=replace(conditions, volume_to_surface=size)))

    def _compliances(self, at: range, loaded: list[int], sizes: Array) -> Array:
        """The strain at each node from a unit stress applied at each other, for each size."""
        t = self._ages[at, None]
        t_0 = np.minimum(self._ages[loaded], t)
        phi = self._ageing(sizes).creep(Symbol("t", t, AGE), Symbol("t_0", t_0, AGE)).value
        compliances: Array = (1 + self._creep_scale * phi) / self.moduli[loaded]
        return np.broadcast_to(compliances, (len(at), len(loaded), len(sizes)))

    def _along(self, by_size: Array) -> Array:
        return by_size if self._is_uniform else by_size[..., self._size_at_point]

    def _weighted(self, weights: Array, changes: Array) -> Array:
        """The weights' last two axes are the changes and the sizes."""
        if self._is_uniform:
            flat = weights[..., 0] @ changes.reshape(len(changes), math.prod(changes.shape[1:]))
            return np.asarray(flat.reshape(*weights.shape[:-2], *changes.shape[1:]))
        return np.asarray(np.einsum("...kp,kacp->...acp", self._along(weights), changes))

    def _merge(self, now: int) -> None:
        sampled = np.unique(np.linspace(0, len(self._sizes) - 1, _SAMPLED_SIZES).round().astype(int))
        compliances = self._compliances(range(now, len(self._ages)), self._old_nodes, self._sizes[sampled])
        still_to_creep = (compliances - compliances[0]).transpose(0, 2, 1).reshape(-1, len(self._old_nodes))
        chosen, weights = skeleton(still_to_creep)
        self._old_nodes = [self._old_nodes[column] for column in chosen]
        self._old = np.tensordot(weights, self._old, 1)
        self._merges_at = len(chosen) + self._merged_after

    def _prepare(self, step: TimeStep) -> None:
        if step.end in self._nodes:
            return
        nodes = range(step.start, min(step.start + self._steps_ahead + 1, len(self._ages)))
        recent = np.zeros((len(nodes), *self._old.shape[1:]))
        if self._nodes:  # whose last is this step's start
            recent[0] = self._recent[-1]
            self._old_nodes += self._nodes[:-1]
            self._old = np.concatenate([self._old, self._recent[:-1]])
        if len(self._old_nodes) >= self._merges_at:
            self._merge(step.start)
        self._nodes = nodes
        self._recent = recent

        compliances = self._compliances(nodes, [*self._old_nodes, *nodes], self._sizes)
        of_old, self._of_recent = np.split(compliances, [len(self._old_nodes)], axis=1)
        self._creep_of_old = self._weighted(np.diff(of_old, axis=0), self._old)

    def compliance(self, step: TimeStep) -> Array:
        """The strain at the step's end, from a unit stress applied at its start."""
        return self._along(self._within_steps[step.start])

    def shrinkage(self, step: TimeStep) -> Array:
        return self._along(self._shrinkage[step.end] - self._shrinkage[step.start])

    def creep(self, step: TimeStep) -> Array:
        """The strain and the curvature that earlier stresses add during this step."""
        self._prepare(step)
        start = step.start - self._nodes.start
        growth = self._of_recent[start + 1, : start + 1] - self._of_recent[start, : start + 1]
        creep: Array = self._creep_of_old[start] + self._weighted(growth, self._recent[: start + 1])
        return creep

    def remember(self, step: TimeStep, change: Array, at_start: float, at_end: float) -> None:
        """Those shares of the change creep as if they had come on at the step's start and at its end."""
        self._prepare(step)
        self._recent[step.start - self._nodes.start] += at_start * change
        if at_end:
            self._recent[step.end - self._nodes.start] += at_end * change
