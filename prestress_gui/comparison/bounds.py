"""The range of the results as creep, shrinkage, relaxation and modulus vary."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from prestress_gui.engine.analysis import Analysis, apply_method, prepare
from prestress_gui.engine.formula.terms import Array
from prestress_gui.engine.member.structure import Scales, Structure
from prestress_gui.model.project import Project

Band = tuple[Array, Array]  # the least and the greatest, over the mesh


@dataclass(frozen=True)
class Bands:
    """Of the long-term results."""

    tendons: list[Band]
    fibres: dict[str, Band]
    deflection: Band


def _with_moduli_scaled(project: Project, scale: float) -> Project:
    concretes = {
        name: concrete.with_factors({"modulus": scale * concrete.modulus_factor})
        for name, concrete in project.concretes.items()
    }
    return project.model_copy(update={"concretes": concretes})


def extreme_structures(analysis: Analysis, checkpoint: Callable[[], None] | None = None) -> Iterator[Structure]:
    """Every combination of the extremes, since no one pair of them bounds all the results."""
    project = analysis.project

    def extremes(key: str) -> set[float]:
        return {1 + sign * getattr(project.bounds, key) / 100 for sign in (-1, 1)}

    for modulus in extremes("modulus"):
        shared = prepare(_with_moduli_scaled(project, modulus), [], checkpoint=checkpoint, earlier=analysis.shared)
        for scales in product(*map(extremes, ("creep", "shrinkage", "relaxation"))):
            shared.checkpoint()
            yield replace(shared, scales=Scales(*scales))


def bands(analysis: Analysis, checkpoint: Callable[[], None] | None = None) -> Bands:
    mesh = analysis.structure.grid.mesh

    def results(run: Analysis) -> Array:
        in_steel = [tendon.developed(tendon.final) for tendon in run.tendons]
        rows = [run.deflections.final, *run.final.fibres.values(), *in_steel]
        return np.array([row[mesh] for row in rows])

    low = high = results(analysis)
    for shared in extreme_structures(analysis, checkpoint):
        found = results(apply_method(shared, analysis.method))
        low = np.minimum(low, found)
        high = np.maximum(high, found)
    deflection, *others = zip(low, high, strict=True)
    faces = list(analysis.final.fibres)
    return Bands(tendons=others[len(faces) :], fibres=dict(zip(faces, others, strict=False)), deflection=deflection)
