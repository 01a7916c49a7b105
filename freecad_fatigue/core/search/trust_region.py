"""One run of SLSQP under the rules as linearised at its start.

Distance from a point or a segment is convex, so the linearised pitch and edge distance err on the
safe side: on one piece, every iterate keeps them.
"""

from __future__ import annotations

from contextlib import suppress
from weakref import proxy

import numpy as np
from scipy.optimize import minimize

from freecad_fatigue.core.arrays import BoolArray, FloatArray
from freecad_fatigue.core.checks.check import Smoothing
from freecad_fatigue.core.layout.region.plane import TOLERANCE
from freecad_fatigue.core.layout.rules.constraints import Rules, Terms

from .evaluation import Evaluation, Step
from .problem import Problem

_FIRST_STEP = 2.0  # pitches
_LEAST_PULL = 0.1  # of the greatest


class _OutOfSolves(Exception):
    """Ends a round from inside SLSQP, which can only limit its iterations."""


class Curvature:
    """A damped BFGS estimate of the Hessian, since SLSQP forgets its own between rounds."""

    def __init__(self, matrix: FloatArray | None) -> None:
        self.matrix = matrix

    def learn(self, step: FloatArray, change: FloatArray) -> None:
        assert self.matrix is not None
        expected = self.matrix @ step
        modelled, measured = step @ expected, step @ change
        if modelled < 1e-14:
            return
        if measured < 0.2 * modelled:  # Powell's damping keeps the matrix positive definite
            blend = 0.8 * modelled / (modelled - measured)
            change = blend * change + (1 - blend) * expected
        self.matrix = (
            self.matrix
            + np.outer(change, change / (step @ change))
            - np.outer(expected, expected / modelled)
        )


class TrustRegionStep:
    def __init__(
        self, problem: Problem, start: Evaluation, moving: BoolArray, smoothing: Smoothing
    ) -> None:
        self._problem, self._space, self._start = problem, problem.space, start
        self._moving, self._smoothing = moving, smoothing
        self.best = start
        self.steps: list[Step] = []  # those that lowered the objective

    def run(self, reach: FloatArray, curvature: Curvature, tolerance: float, solves: int) -> None:
        rules = Rules(self._space, self._start.places)
        limits, reach = rules.limits(reach)
        basis = _free_motions(rules.ties().touching(self._moving), self._moving)
        rates = self._gradient(self._start) @ basis
        if not rates.size or np.abs(rates).max() < 1e-9:
            return
        if curvature.matrix is None:
            first_step = _FIRST_STEP * self._space.pitches.diagonal().min()
            # By weld, or one that is pressed hard against an edge would slow all the others.
            pulls = np.abs(self._start.gradient(self._smoothing))
            least = _LEAST_PULL if self._problem.few_welds_decide else 1.0
            pulls = np.maximum(pulls, least * pulls[self._moving].max())
            curvature.matrix = np.diag(pulls.repeat(2)) / first_step
        # SLSQP starts from a unit Hessian, so give it variables in which ours is that.
        stiffnesses, modes = np.linalg.eigh(basis.T @ curvature.matrix @ basis)
        basis = basis @ modes / np.sqrt(np.maximum(stiffnesses, 1e-8 * stiffnesses.max()))
        rows, room = _linear_constraints(limits.touching(self._moving), self._moving, reach, basis)
        with suppress(_OutOfSolves):
            self._minimise(basis, rows, room, curvature, tolerance, solves)

    def _minimise(
        self,
        basis: FloatArray,
        rows: FloatArray,
        room: FloatArray,
        curvature: Curvature,
        tolerance: float,
        solves: int,
    ) -> None:
        latest_x: FloatArray = np.zeros(basis.shape[1])
        latest, taught_x, taught_gradient = self._start, latest_x, self._gradient(self._start)

        def value(x: FloatArray) -> float:
            nonlocal latest, latest_x, solves
            if not np.array_equal(x, latest_x):
                solves -= 1
                if solves < 0 or not np.min(room + rows @ x) > -0.1:  # or a failed subproblem
                    raise _OutOfSolves
                latest, latest_x = self._visit(basis @ x, latest), x.copy()
            return latest.value(self._smoothing)

        def gradient(x: FloatArray) -> FloatArray:
            nonlocal taught_x, taught_gradient
            value(x)
            rates = self._gradient(latest)
            curvature.learn(basis @ (x - taught_x), rates - taught_gradient)
            taught_x, taught_gradient = x.copy(), rates
            return rates @ basis

        constraints = {"type": "ineq", "fun": lambda x: room + rows @ x, "jac": lambda x: rows}
        options = {"maxiter": solves + 1, "ftol": tolerance / 30}
        # SciPy keeps the functions in a reference cycle, which would hold on to whole solutions.
        fun, jac = proxy(value), proxy(gradient)
        minimize(fun, latest_x, jac=jac, method="SLSQP", constraints=constraints, options=options)

    def _gradient(self, evaluation: Evaluation) -> FloatArray:
        return evaluation.gradient(self._smoothing, self._moving).view(float)

    def _visit(self, motion: FloatArray, near: Evaluation) -> Evaluation:
        places = self._space.moved(self._start.places, motion.view(complex))
        there = self._problem.evaluate(places, near)
        if there.value(self._smoothing) < self.best.value(self._smoothing):
            self.best = there
            self.steps.append(there.step)
        return there


def _free_motions(ties: Terms, moving: BoolArray) -> FloatArray:
    """Return an orthonormal basis of the motions that keep welds in line and mirrored."""
    motions = np.eye(2 * moving.sum())
    if len(ties.values):
        _, strengths, motions = np.linalg.svd(ties.matrix(moving))
        motions = motions[np.sum(strengths > 0.1) :]  # weaker ones only repeat another tie
    basis = np.zeros((2 * len(moving), len(motions)))
    basis[np.repeat(moving, 2)] = motions.T
    return basis


def _linear_constraints(
    limits: Terms, moving: BoolArray, reach: FloatArray, basis: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Return the linear constraints, room + rows x >= 0, with a square inside each weld's reach."""
    rows, basis = limits.matrix(moving), basis[np.repeat(moving, 2)]
    half_sides = np.repeat(reach[moving], 2) / np.sqrt(2)
    room = np.maximum(limits.values - TOLERANCE, 1e-10)  # never zero: two walls may face each other
    within_reach = room < np.abs(rows) @ half_sides
    rows = np.vstack([rows[within_reach] @ basis, basis, -basis])
    return rows, np.concatenate([room[within_reach], half_sides, half_sides])
