"""Finds, at every place at once, the depth of the stress block that balances the steel."""

from collections.abc import Callable

import numpy as np

from prestress_gui.engine.formula.terms import Array, Mask

SHALLOWEST = 1e-3  # mm
_CLOSE = 1e-7  # of the push
_NARROWEST_BRACKET = 1e-7  # mm
_LEAST_FORCE = 1e-9  # N, so that it can divide
_FITTED_STEPS = 14
_MOST_STEPS = 80


def _fitted_depth(a: Array, excess: Array, rise: Array, fall: Array) -> Array:
    """The x at which excess + rise·(x/a − 1) + fall·(1 − a/x) is zero.

    That is exact for a block of even width, and for steel whose stress is straight in its strain.
    """
    q = rise + fall + excess
    root = np.sqrt(abs(q * q - 4.0 * rise * excess))
    depth: Array = a - 2.0 * a * excess / np.maximum(q + root, _LEAST_FORCE)
    return depth


def block_depth(forces: Callable[[Array], tuple[Array, Array]], guess: Array, height: Array) -> tuple[Array, Mask]:
    """The depth, and whether it balances. It is the last depth that was given to ``forces``.

    ``forces`` gives the concrete's push, which rises with the depth, and the pull that it must match, which falls.
    Each step is fitted to the last two, or is a bisection where that would leave the bracket. A step that overshoots an
    end of the section tries that end, which settles a place that has no answer.
    """
    low = np.zeros(len(height))
    high = height + SHALLOWEST
    a = guess
    push, pull = forces(a)
    rise = push.copy()
    fall = np.zeros(len(height))
    for count in range(_MOST_STEPS):
        excess = push - pull
        is_close = abs(excess) <= _CLOSE * push
        if is_close.all():
            return a, is_close
        is_short = excess < 0.0
        np.copyto(low, a, where=is_short)
        np.copyto(high, a, where=~is_short)
        trial = np.minimum(np.maximum(_fitted_depth(a, excess, rise, fall), SHALLOWEST), height)
        takes_fit = is_close | ((low < trial) & (trial < high))
        if count >= _FITTED_STEPS or not takes_fit.all():
            is_cornered = np.minimum(high, height) - np.maximum(low, SHALLOWEST) <= _NARROWEST_BRACKET
            is_settled = is_close | is_cornered
            if is_settled.all():
                break
            safe = np.where(is_settled, a, np.maximum((low + high) / 2, SHALLOWEST))
            trial = np.where(takes_fit & ~is_settled & (count < _FITTED_STEPS), trial, safe)
        new_push, new_pull = forces(trial)
        run = trial - a
        has_moved = abs(run) > _NARROWEST_BRACKET
        np.divide((new_push - push) * trial, run, out=rise, where=has_moved)
        np.divide((pull - new_pull) * a, run, out=fall, where=has_moved)
        a = trial
        push = new_push
        pull = new_pull
    is_inside = (a > SHALLOWEST + _NARROWEST_BRACKET) & (a < height - _NARROWEST_BRACKET)
    return a, is_inside | is_close
