"""Finds a few columns of a matrix that the others are combinations of: an interpolative decomposition."""

import numpy as np

from prestress_gui.engine.formula.terms import Array

_NEGLIGIBLE = 1e-10  # of the longest column


def skeleton(matrix: Array) -> tuple[list[int], Array]:
    """The chosen columns, and the weights with which ``matrix[:, chosen] @ weights`` is the whole matrix."""
    whole = np.asarray(np.linalg.qr(matrix, mode="r"))  # fewer rows, with the same dependence between the columns
    rest = whole
    negligible = _NEGLIGIBLE * np.linalg.norm(rest, axis=0).max()
    chosen: list[int] = []
    while len(chosen) < len(rest):
        lengths = np.linalg.norm(rest, axis=0)
        longest = int(lengths.argmax())
        if lengths[longest] <= negligible:
            break
        chosen.append(longest)
        direction = rest[:, longest] / lengths[longest]
        rest = rest - np.outer(direction, direction @ rest)
    chosen.sort()
    return chosen, np.linalg.lstsq(whole[:, chosen], whole, rcond=None)[0]
