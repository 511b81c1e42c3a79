"""A plane frame by direct stiffness, which shares nothing with the solver. Its nodal results are exact."""

import numpy as np


def element_stiffness(EA, EI, L):
    """For the movements along it, across it and anticlockwise, at each end."""
    k = np.zeros((6, 6))
    k[np.ix_([0, 3], [0, 3])] = EA / L * np.array([[1, -1], [-1, 1]])
    bending = [
        [12, 6 * L, -12, 6 * L],
        [6 * L, 4 * L**2, -6 * L, 2 * L**2],
        [-12, -6 * L, 12, -6 * L],
        [6 * L, 2 * L**2, -6 * L, 4 * L**2],
    ]
    k[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = EI / L**3 * np.array(bending)
    return k


class Frame:
    """A level line of nodes. Each moves to the right, upward and anticlockwise."""

    def __init__(self, places):
        self.places = list(places)
        room = 5 * len(places)  # for the nodes, and for hinges and the feet of columns
        self.stiffness = np.zeros((room, room))
        self.loads = np.zeros(room)
        self.prescribed = {}
        self._spare = iter(range(3 * len(places), room))
        self._beams = []

    def freedom(self, x, direction):
        return 3 * self.places.index(x) + direction

    def add_beam(self, number, EA, EI, height=0.0, w=0.0, strain=0.0, curvature=0.0, hinged=False):
        """From that node to the next, with its centroid at a height above them. A hinge is at its right end."""
        L = self.places[number + 1] - self.places[number]
        freedoms = np.arange(3 * number, 3 * number + 6)
        if hinged:
            freedoms[5] = next(self._spare)
        offset = np.eye(6)
        offset[0, 2] = offset[3, 5] = -height
        k = element_stiffness(EA, EI, L) @ offset
        fixed_end = w * np.array([0, L / 2, L**2 / 12, 0, L / 2, -(L**2) / 12])
        fixed_end += np.array([EA * strain, 0, EI * curvature, -EA * strain, 0, -EI * curvature])
        self.stiffness[np.ix_(freedoms, freedoms)] += offset.T @ k
        self.loads[freedoms] -= offset.T @ fixed_end
        self._beams.append((freedoms, k, fixed_end))

    def add_column(self, x, EI, height, is_pinned):
        """Below the node, and standing on the ground. It gives no vertical support by itself."""
        k = element_stiffness(0.0, EI, height)[np.ix_([2, 4, 5], [2, 4, 5])]
        foot = next(self._spare)
        if not is_pinned:
            self.prescribed[foot] = 0.0
        across_is_left = np.diag([1, -1, 1])
        freedoms = [foot, self.freedom(x, 0), self.freedom(x, 2)]
        self.stiffness[np.ix_(freedoms, freedoms)] += across_is_left @ k @ across_is_left

    def add_spring(self, x, direction, stiffness, ground_moves=0.0):
        freedom = self.freedom(x, direction)
        if stiffness == np.inf:
            self.prescribed[freedom] = ground_moves
        else:
            self.stiffness[freedom, freedom] += stiffness
            self.loads[freedom] += stiffness * ground_moves

    def solve(self):
        """N, V and M at both ends of each beam, and the downward deflection of each node."""
        movements = np.zeros(len(self.loads))
        movements[list(self.prescribed)] = list(self.prescribed.values())
        free = [each for each in np.flatnonzero(self.stiffness.diagonal()) if each not in self.prescribed]
        unbalanced = self.loads - self.stiffness @ movements
        movements[free] = np.linalg.solve(self.stiffness[np.ix_(free, free)], unbalanced[free])
        ends = np.array([k @ movements[freedoms] + fixed_end for freedoms, k, fixed_end in self._beams])
        N, V, M = (ends * [-1, 1, -1, 1, -1, 1]).reshape(-1, 2, 3).transpose(2, 0, 1)
        return N, V, M, -movements[1 : 3 * len(self.places) : 3]
