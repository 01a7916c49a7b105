"""Solves each state of the loads apart, with contact and with geometric nonlinearity."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import partial

import numpy as np

from freecad_fatigue.core.arrays import FloatArray
from freecad_fatigue.core.model import Joint, Layout, Model
from freecad_fatigue.core.progress import SILENT, Monitor
from freecad_fatigue.core.second_core import on_both_cores
from freecad_fatigue.core.structure.blas_threads import one_blas_thread
from freecad_fatigue.core.structure.rigid import work_of
from freecad_fatigue.core.structure.seams.cells import Cells
from freecad_fatigue.core.structure.seams.lines import Lines
from freecad_fatigue.core.structure.solution import Solution
from freecad_fatigue.core.structure.solver import Solver, Structure, WorkPullback
from freecad_fatigue.core.structure.welds.nuggets import Nuggets
from freecad_fatigue.core.structure.welds.weld_system import WeldSystem

from .buckling import NEAR_BUCKLING, Buckling, buckling_of
from .contact import Contact
from .membrane import Membranes, stretch_of
from .mixing import Mixing
from .pairs import MOST_PAIRS
from .solution import NonlinearSolution, coupling_of, motions_of
from .state import STILL_STABLE, STRETCH, Coupling, State, Tangent

# The change of the weld loads in the last iteration, over the greatest. What is left is about a
# third of that, and far less where the shapes come from a like layout.
_TOLERANCE, _TOLERANCE_FROM_NEAR = 2e-3, 1e-2
_SWINGS_AFTER = 5  # iterations; a change that grows before then comes of shapes still lacking
_MOST_ITERATIONS = 40
# Of the buckling load. Past it, blended iterates can settle on a branch that no loading reaches.
_BLENDED_UP_TO = 0.5
_MOST_UNSTABLE = 6  # iterations in a row; fewer can come of shapes that are still lacking

_FIRST_STEP, _SMALLEST_STEP = 1.0 / 16.0, 1e-3  # of the load, where it is applied in steps
_GROWTH, _LEAST_GROWTH = 3.0, 1.2  # of the load, from one step to the next
_MOST_STEPS = 16
_STILL_BUCKLED = 1.2  # of the buckling load, by the modes of a like layout
_WELL_ON_THE_WAY = 0.6  # of the buckling load; from there on, its forces can be extrapolated

BUCKLES = (
    "A sheet buckles under the load, or nearly, so that load is solved for small motion, and the "
    "lives may be far too long. Stiffen or guide the parts in compression, or lower the load."
)
DIVERGES = (
    "The solution did not converge, even in load steps, so that load is solved for small motion, "
    "and the lives may be wrong either way. Check the supports and the load."
)
_THINNED = (
    f"The sheets face each other at over {MOST_PAIRS:,} nodes, so contact acts at only some of "
    "them, and prying near a weld is rough. Check the critical joint in a smaller model."
)


def solver_for(
    model: Model, structure: Structure, monitor: Monitor = SILENT, contact: Contact | None = None
) -> Solver:
    """`contact` is that of an earlier run on the same structure, if there is one."""
    wanted = model.nonlinearity
    if model.seams:
        with one_blas_thread():
            lines = Lines(structure.bodies.sheets, model.seams)
        structure = structure.with_cells(Cells(lines, model.seams))
    if wanted is None:
        return structure
    contact = (
        (contact or Contact(structure.bodies, model.joints, monitor)) if wanted.contact else None
    )
    return NonlinearSolver(structure, wanted.states, contact, wanted.large_motion, monitor)


class NonlinearSolver:
    """A `Solver` whose columns are the states, each a row of the loads' levels."""

    @one_blas_thread()
    def __init__(
        self,
        structure: Structure,
        states: FloatArray,
        contact: Contact | None,
        large_motion: bool,
        monitor: Monitor = SILENT,
    ) -> None:
        self._structure, self._levels, self._monitor = structure, states, monitor
        self._contact = contact if contact is not None and contact.count else None
        self._membranes = Membranes(structure.bodies.sheets) if large_motion else None
        self._notes = [_THINNED] if contact is not None and contact.thinned else []
        self._small = [self._tangent(levels) for levels in states]

    @one_blas_thread()
    def solve(
        self,
        joints: Sequence[Joint],
        layout: Layout,
        near: Solution | None = None,
        frozen: bool = False,
    ) -> Solution:
        structure, contact = self._structure, self._contact
        nuggets = Nuggets(structure.sheets, joints, layout, structure.cells)
        nuggets.require_held(structure.bodies)
        system = WeldSystem(structure.bodies, nuggets, contact.columns if contact else None)
        coupling = coupling_of(system, contact)
        known: Sequence[Buckling] = ()
        buckled: dict[int, Buckling] = {}
        if isinstance(near, NonlinearSolution):
            starts = [partial(State, coupling, own.tangent, own.active) for own in near.states]
            if frozen:
                kept = near.notes, near.buckling, near.lost
                return NonlinearSolution([start() for start in starts], near.membranes, (), *kept)
            if near.buckling and _have_hardly_moved(nuggets, near.buckling[0].found_on):
                known = near.buckling
            buckled = {
                k: near.buckling[k]
                for k in near.lost
                if near.buckling[k].utilisation_on(system) > _STILL_BUCKLED
            }
        else:
            states = self._small_motion(coupling, rough=self._membranes is not None)
            starts = [partial(states.__getitem__, k) for k in range(len(states))]
        if self._membranes is None:
            return NonlinearSolution([start() for start in starts], None, notes=self._notes)
        return self._large_motion(coupling, starts, known, buckled)

    def compliances(self, solution: Solution) -> tuple[FloatArray, WorkPullback]:
        return self._structure.compliances(solution)

    @one_blas_thread()
    def for_states(self, states: FloatArray) -> NonlinearSolver:
        """The same sheets and pairs under other states."""
        other = copy(self)
        other._levels, other._small = states, [self._tangent(levels) for levels in states]
        return other

    def with_cells(self, cells: Cells | None) -> NonlinearSolver:
        other = copy(self)
        other._structure = self._structure.with_cells(cells)
        return other

    @property
    def linear(self) -> Structure:
        return self._structure

    @one_blas_thread()
    def scaled(self, solution: Solution, old: float, new: float) -> Solution:
        assert isinstance(solution, NonlinearSolution)
        other = self.for_states(new * self._levels)
        # The factors that a search for a margin tries lie nearer to each other than to the first.
        tried = filter(None, [(old, solution), solution.rescaled])
        factor, nearest = min(tried, key=lambda each: abs(np.log(new / each[0])))
        starts = [
            partial(other._raised, state, k, 1.0, new / factor)
            for k, state in enumerate(nearest.states)
        ]
        if self._membranes is None:
            return NonlinearSolution([start() for start in starts], None, notes=self._notes)
        coupling = nearest.states[0].coupling
        known = [modes.scaled(new / old) for modes in solution.buckling]
        far = all(modes.utilisation < _WELL_ON_THE_WAY for modes in known) and not solution.lost
        found = other._large_motion(coupling, starts, known if far else (), {}, in_steps=True)
        solution.rescaled = None if found.lost else (new, found)
        return found

    def _raised(self, state: State, k: int, share: float, growth: float) -> State:
        """Start at a share of the load of state k, which is `growth` times that of `state`."""
        old = state.tangent
        forces = None if old.forces is None else growth * old.forces
        tangent = self._tangent(share * self._levels[k], forces, old.stretch, old.shapes)
        return State(state.coupling, tangent, state.active)

    def _small_motion(self, coupling: Coupling, rough: bool = False) -> list[State]:
        """Each state starts from the pairs that bear in the most alike one before it."""
        headings = self._levels / np.linalg.norm(self._levels, axis=1, keepdims=True)
        states: list[State] = []
        for k, tangent in enumerate(self._small):
            self._monitor.check()
            likeness = headings[:k] @ headings[k]
            alike = likeness.max(initial=0.0) > 0.5
            start = states[int(likeness.argmax())].active if alike else np.zeros(0, dtype=int)
            states.append(State(coupling, tangent, start, rough))
        return states

    def _large_motion(
        self,
        coupling: Coupling,
        starts: Sequence[Callable[[], State]],
        known: Sequence[Buckling],
        buckled: Mapping[int, Buckling],
        in_steps: bool = False,
    ) -> NonlinearSolution:
        """`known` are the buckling modes of a like layout, if there is one.

        The states that are `buckled` by its modes are not tried again, which takes many load steps.
        """
        system = coupling.system

        def solved(k: int) -> tuple[State, Buckling, str]:
            start = starts[k]()
            if k in buckled:
                state, modes = None, buckled[k]
            elif (state := self._settled(start, self._levels[k], in_steps)) is None:
                # Iterates that are far out can seem to buckle.
                state, modes = self._in_load_steps(start, k)
            else:
                modes = known[k] if known else self._buckling(state)
            buckles = modes.utilisation_on(system) > NEAR_BUCKLING
            if state is not None and not buckles:
                return state, modes, ""
            small = State(coupling, self._small[k], start.active)
            return small, modes, BUCKLES if buckles else DIVERGES

        shared = [coupling, system.nuggets, system.bodies, *self._small, *known, *buckled.values()]
        found = on_both_cores(solved, range(len(starts)), self._monitor.check, shared)
        states, buckling, faults = zip(*found, strict=True)
        lost = {k: fault for k, fault in enumerate(faults) if fault}
        notes = [*dict.fromkeys(lost.values()), *self._notes]
        return NonlinearSolution(states, self._membranes, (), notes, buckling, lost)

    def _buckling(self, state: State) -> Buckling:
        membranes, forces = self._membranes, state.tangent.forces
        assert membranes is not None
        forces = membranes.forces(_motions(state)[..., 0]) if forces is None else forces
        return buckling_of(state.coupling.system, membranes, forces, self._monitor)

    def _in_load_steps(self, failed: State, k: int) -> tuple[State | None, Buckling]:
        """Return the equilibrium of state k, if there is one, and its modes as far as known."""
        small, levels = State(failed.coupling, self._small[k], failed.active), self._levels[k]
        modes, last, reached, growth = self._buckling(small), None, 0.0, _GROWTH
        near = modes.utilisation > NEAR_BUCKLING
        share = 1.1 * _WELL_ON_THE_WAY / modes.utilisation if near else _FIRST_STEP
        for _ in range(_MOST_STEPS):
            start = self._raised(last or small, k, share, share / (reached or 1.0))
            # Blended iterates are quicker, but can stray where the plain ones converge.
            if (state := self._settled(start, share * levels, True, plain=True)) is not None:
                last, reached = state, share
            elif last is not None:
                modes, growth = self._buckling(last).scaled(1.0 / reached), np.sqrt(share / reached)
                if modes.utilisation > max(_WELL_ON_THE_WAY / reached, NEAR_BUCKLING):
                    break
            if last is not None and reached == 1.0:
                return last, self._buckling(last)
            share = min(growth * reached, 1.0) if last else share / 8.0
            if growth < _LEAST_GROWTH or share < _SMALLEST_STEP:
                break
        return None, modes

    def _settled(
        self, state: State, levels: FloatArray, in_steps: bool = False, plain: bool = False
    ) -> State | None:
        """Update the membrane forces and the stretch until weld loads and shape stop changing.

        A warm start has the shape of a like layout already, so the weld loads alone decide.
        Return None where no stable equilibrium is found.
        """
        warm = state.tangent.forces is not None and not in_steps
        system, tolerance = state.coupling.system, _TOLERANCE_FROM_NEAR if warm else _TOLERANCE
        # A moment counts as the force that gives a like stress. That is several times as much.
        arms = system.nuggets.diameters[system.nuggets.link_welds, None] / 5.0
        scales, unstable = np.hstack([np.ones_like(arms), 1.0 / arms]).repeat(3, axis=1), 0
        assert self._membranes is not None
        motions, change = _motions(state), np.inf
        mixing = Mixing(self._membranes.energy_scales)
        for iteration in range(_MOST_ITERATIONS):
            self._monitor.check()
            if plain or state.buckling > _BLENDED_UP_TO:
                mixing.stop_blending()
            before, shape = state.answer.unknowns[: system.link_count, :, 0] * scales, motions
            try:
                # The first shapes are far out, and many pairs would bear on them that later do not.
                rough = state.tangent.forces is None
                tangent = self._updated(state, levels, shape, mixing)
                state = State(state.coupling, tangent, state.active, rough)
            except (np.linalg.LinAlgError, ValueError, ArithmeticError):  # the iterates overflow
                break
            after = state.answer.unknowns[: system.link_count, :, 0] * scales
            settled = _is_near(after, before, mixing.stride * tolerance, least=1e-6)
            last_change, change = change, float(np.abs(after - before).max(initial=0.0))
            if iteration >= _SWINGS_AFTER and change > last_change:
                mixing.stride = 0.5  # full strides swing, as on a twisted thin section
            if not (settled and warm):
                motions = _motions(state)
                # The tension that a stretch causes first acts in the second iteration.
                settled &= iteration > 0 and _is_near(motions[:, :3, 0], shape[:, :3, 0], tolerance)
            unstable = unstable + 1 if state.buckling > STILL_STABLE else 0
            if unstable and (settled or unstable == _MOST_UNSTABLE):
                break
            if settled:
                return state
        return None

    def _updated(
        self, state: State, levels: FloatArray, motions: FloatArray, mixing: Mixing
    ) -> Tangent:
        """Return the tangent for the next iteration.

        The tension that a stretch causes grows as the square of the deflection, which it then
        lowers, so plain iteration would swing. One Ritz step finds the deflection's size first.
        """
        membranes, old = self._membranes, state.tangent
        assert membranes is not None
        slopes = membranes.slopes(motions[..., 0])
        stretch, forces = stretch_of(slopes), membranes.forces(motions[..., 0] - motions[..., 1])
        if old.stretch is not None and old.forces is not None:
            caused = membranes.forces(motions[..., 1]) + membranes.stretch_forces(old.stretch)
            energy, shared = membranes.work(caused, old.stretch), membranes.work(caused, stretch)
            if energy > 0.0 and shared > 0.0:
                loads = np.concatenate(self._structure.nodal_loads) @ levels
                work = abs(float(np.vdot(loads, motions[..., 0])))
                bending = max(work - 2.0 * membranes.work(old.forces - forces, stretch), 0.0)
                imposed = levels[self._structure.is_imposed].any()  # the size is then given
                size = 1.0 if imposed else _ritz_size(bending, 2.0 * shared**2 / energy, work)
                forces, stretch = forces + size**2 * shared / energy * caused, size**2 * stretch
            forces, stretch = mixing.next(
                np.array([old.forces, old.stretch]), np.array([forces, stretch])
            )
        return self._tangent(levels, forces, stretch, membranes.with_shape(old.shapes, slopes))

    def _tangent(
        self,
        levels: FloatArray,
        forces: FloatArray | None = None,
        stretch: FloatArray | None = None,
        shapes: Sequence[FloatArray] = (),
    ) -> Tangent:
        structure = self._structure
        loads: list[FloatArray] = [np.zeros((len(own), 6, 1)) for own in structure.nodal_loads]
        signs: FloatArray = np.zeros(0)
        if self._membranes is not None and forces is not None and stretch is not None:
            loads, signs = self._membranes.loads(forces, shapes, stretch)
        fields = structure.fields.mixed(levels[:, None]).beside(structure.bodies.fields(loads))
        motions = fields.motions
        spring_gaps = np.zeros((len(signs), 2 + len(signs)))
        for springs, moved in zip(loads, motions, strict=True):
            spring_gaps += work_of(springs, moved)[1:]
        openings: FloatArray = np.zeros((0, 2 + len(signs)))
        if self._contact is not None:
            openings = self._contact.openings(dict(enumerate(motions)))
            if stretch is not None:
                openings[:, STRETCH] += self._contact.opened_by_slope(stretch)
        return Tangent(fields, openings, spring_gaps, signs, forces, stretch, shapes)


def _motions(state: State) -> FloatArray:
    """Return all sheets' (nodes, 6, 2): the whole motion, and the part that the stretch causes."""
    terms = [(state, state.answer), (state, state.stretch_part())]
    return np.concatenate(motions_of(terms, np.eye(2)))


def _have_hardly_moved(new: Nuggets, old: Nuggets) -> bool:
    if len(new.positions) != len(old.positions):
        return False
    return bool(np.all(np.linalg.norm(new.positions - old.positions, axis=1) < new.diameters))


def _is_near(new: FloatArray, old: FloatArray, tolerance: float, least: float = 1e-12) -> bool:
    return bool(np.all(np.abs(new - old) <= tolerance * np.abs(new).max(initial=0.0) + least))


def _ritz_size(linear: float, cubic: float, work: float) -> float:
    """Solve linear x + cubic x^3 = work by Newton's method, which converges from above."""
    size = min(work / max(linear, 1e-300), (work / cubic) ** (1.0 / 3.0))
    for _ in range(8):
        size -= (linear * size + cubic * size**3 - work) / (linear + 3.0 * cubic * size**2 + 1e-300)
    return size
