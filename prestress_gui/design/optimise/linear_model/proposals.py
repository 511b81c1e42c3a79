"""Asks the linear model for the next design to try: first its amounts of steel, and then its rounded profiles."""

from dataclasses import dataclass

import numpy as np

from prestress_gui.design.optimise.linear_model.programme import Columns, Programme
from prestress_gui.design.optimise.linear_model.slopes import Rows
from prestress_gui.design.optimise.variables.space import Design, Space, as_design
from prestress_gui.engine.formula.terms import Array, Mask

# Costs, where all the steel costs one.
_FAILING = 100.0  # for an excess of one
_UNBUILDABLE = 1000.0
_CLOSE_TO_FAILING = 5.0
_MOVING = 1e-3  # over a freedom's whole range
_ANCHOR = 10  # times that, since its zone is not checked

_MARGIN = 0.004  # that is kept in hand where it costs no steel, against the model's error
_LEAST_REACH = 2  # steps
_SLIDING_REACH = 0.4  # a place acts less linearly than a height
_ROUNDING = 1e-6
_MOST_RAISES = 4


@dataclass(frozen=True)
class Proposal:
    design: Design
    failure: float  # as the model has it


def _shortfalls(programme: Programme, rows: Rows) -> tuple[Columns, Array]:
    """An unknown for each check, at a high cost, so that there is a nearest answer where none passes."""
    belongs = rows.check[:, None] == np.arange(rows.check.max(initial=-1) + 1)
    is_detailing = (belongs & rows.is_detailing[:, None]).any(axis=0)
    return programme.unknowns(np.where(is_detailing, _UNBUILDABLE, _FAILING), 0, np.inf), -1.0 * belongs


def _failure(rows: Rows, excess: Array) -> float:
    worst = np.zeros(rows.check.max(initial=-1) + 1)
    np.maximum.at(worst, rows.check, excess)
    return float(worst.sum())


class Proposer:
    """``reach`` is the share of its range that a profile may move from ``here``."""

    def __init__(self, space: Space, rows: Rows, here: Design, reach: float, margin: float = _MARGIN) -> None:
        self._space = space
        self._lots = np.array(here[space.lots])
        self._steps = np.array(here[space.steps])
        ranges = np.maximum(space.most - space.least, 1)[space.steps]
        shares = np.array([1.0 if freedom.key == "y" else _SLIDING_REACH for freedom in space.freedoms])
        limits = np.maximum(np.round(reach * shares * ranges), _LEAST_REACH)
        self._up = np.minimum(limits, space.most[space.steps] - self._steps)
        self._down = np.minimum(limits, self._steps - space.least[space.steps])
        self._moving = _MOVING / ranges * [_ANCHOR if freedom.moves_an_anchor else 1 for freedom in space.freedoms]
        self._margin = margin
        self._rows = rows

    def _may_bind(self, excess: Array, per_step: Array, up: Array, down: Array) -> Mask:
        return np.asarray(excess + np.maximum(per_step * up, -per_step * down).sum(axis=1) > -_MARGIN)

    def amounts(self, least_volume: float, most_volume: float) -> tuple[Array, float] | None:
        """The lots of each tendon, and the failure that is left with profiles that are not yet rounded."""
        space = self._space
        fewest = np.maximum(space.least[space.lots], self._lots // 3)
        most = np.minimum(space.most[space.lots], 3 * self._lots + 3)
        shares = self._rows.shares
        by_lots = np.maximum(self._rows.per_lot * (most - self._lots), self._rows.per_lot * (fewest - self._lots))
        at_worst = self._rows.excess + by_lots.sum(axis=1)
        rows = self._rows.only(self._may_bind(at_worst, self._rows.per_step * (shares @ most), self._up, self._down))
        costs = space.lot_volumes / (space.lot_volumes @ self._lots)

        programme = Programme()
        lots = programme.unknowns(costs, fewest, most, is_whole=True)
        # Each move is an unknown times the share of steel that makes it, which keeps the rows linear.
        up = programme.unknowns(self._moving * costs.min(), 0, np.inf)
        down = programme.unknowns(self._moving * costs.min(), 0, np.inf)
        # Of equal weights, the one that changes the tendons most alike.
        spread = programme.unknowns(np.array([1, -1]) * 0.05 * costs.min(), -np.inf, np.inf)
        short, belongs = _shortfalls(programme, rows)
        terms = [(lots, rows.per_lot), (up, rows.per_step), (down, -rows.per_step), (short, belongs)]
        programme.at_most(rows.per_lot @ self._lots - rows.excess, terms)
        each = np.eye(len(self._steps))
        programme.at_most(0 * self._up, [(up, each), (lots, -self._up[:, None] * shares)])
        programme.at_most(0 * self._down, [(down, each), (lots, -self._down[:, None] * shares)])
        growth = np.diag(1 / np.array(space.start[space.lots]))
        programme.at_most(np.zeros(len(growth)), [(lots, growth), (spread, np.array([-1, 0]))])
        programme.at_most(np.zeros(len(growth)), [(lots, -growth), (spread, np.array([0, 1]))])
        in_lots = space.lot_volumes / space.lot_volumes.min()
        limits = np.array([most_volume, -least_volume]) / space.lot_volumes.min()
        programme.at_most(limits - 1e-4, [(lots, np.array([in_lots, -in_lots]))])
        found = programme.solve()
        return None if found is None else (found[lots].round(), float(found[short].sum()))

    def _moves(self, lots: Array, least: Array, most: Array, towards: Array, is_whole: bool) -> Array:
        excess = self._rows.excess + self._rows.per_lot @ (lots - self._lots)
        per_step = self._rows.per_step_with(lots)
        kept = self._may_bind(excess, per_step, most, -least)
        rows = self._rows.only(kept)

        programme = Programme()
        moves = programme.unknowns(np.zeros(len(least)), least, most, is_whole)
        distances = programme.unknowns(self._moving, 0, np.inf)
        short, belongs = _shortfalls(programme, rows)
        used_margin = programme.unknowns(np.full(belongs.shape[1], _CLOSE_TO_FAILING), 0, self._margin)
        margins = self._margin * ~rows.is_detailing
        terms = [(moves, per_step[kept]), (short, belongs), (used_margin, belongs * ~rows.is_detailing[:, None])]
        programme.at_most(-excess[kept] - margins, terms)
        each = np.eye(len(least))
        programme.at_most(towards, [(moves, each), (distances, -each)])
        programme.at_most(-towards, [(moves, -each), (distances, -each)])
        found = programme.solve()
        return np.zeros(len(least)) if found is None else found[moves]

    def shaped(self, lots: Array, towards: Design | None = None) -> Proposal:
        """With the profiles that pass and are nearest to those of ``towards``, or else to where they are."""
        moves = np.zeros(len(self._steps))
        if len(moves):
            wanted = np.array(towards[self._space.steps]) - self._steps if towards else moves
            exact = self._moves(lots, -self._down, self._up, wanted, is_whole=False)
            least = np.maximum(np.floor(exact - _ROUNDING), -self._down)
            most = np.minimum(np.ceil(exact + _ROUNDING), self._up)
            moves = self._moves(lots, least, most, wanted, is_whole=True).round()
        rows = self._rows
        excess = rows.excess + rows.per_lot @ (lots - self._lots) + rows.per_step_with(lots) @ moves
        return Proposal(design=as_design(lots, self._steps + moves), failure=_failure(rows, excess))

    def lightest(self, lighter_than: float) -> Proposal | None:
        """More steel is taken where only the rounding of the profiles fails."""
        proposals: list[Proposal] = []
        heavier_than = 0.0
        while len(proposals) < _MOST_RAISES and (found := self.amounts(heavier_than, lighter_than)):
            lots, unrounded_failure = found
            proposals.append(self.shaped(lots))
            if proposals[-1].failure <= unrounded_failure + _ROUNDING:
                break
            heavier_than = self._space.volume(proposals[-1].design)
        return min(proposals, key=lambda proposal: round(proposal.failure, 5), default=None)
