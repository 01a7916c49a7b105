"""The plain model of a study: what `cad` builds and `core` solves. Coordinates are global."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from .arrays import BoolArray, FloatArray, IntArray
from .duty import Duty
from .joint_kinds import SPOT_WELD, JointKind
from .result import Rating
from .seam import Seam


@dataclass(frozen=True, eq=False)
class SheetMesh:
    """A connected mid-surface. Every node is used, and all elements wind the same way."""

    nodes: FloatArray  # (nodes, 3)
    quads: IntArray  # (quads, 4)
    triangles: IntArray  # (triangles, 3)
    thickness: float

    @property
    def element_count(self) -> int:
        return len(self.quads) + len(self.triangles)


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    mesh: SheetMesh
    youngs_modulus: float
    poisson_ratio: float
    yield_strength: float
    density: float = 7.85e-6  # kg/mm^3
    tensile_strength: float = math.inf  # with none, the sheet's own life is not rated
    family: str = "steel"


@dataclass(frozen=True, eq=False)
class NodeSet:
    """The nodes that stand for a face or an edge."""

    sheet: int
    nodes: IntArray
    weights: FloatArray  # each node's part of the face's area, or of the edge's length


@dataclass(frozen=True, eq=False)
class Restraint:
    """Holds each node by itself, in some of its motions. A motion is (shift, turn)."""

    held: FloatArray  # (rows, 6), or (nodes, rows, 6) for the places end to end; unit rows


@dataclass(frozen=True, eq=False)
class Mount:
    """Makes the nodes one rigid body, and holds that at the support's centre."""

    held: FloatArray  # (rows, 6) unit rows
    springs: FloatArray | None = None  # (6,) N/mm and N mm/rad, on the global axes


@dataclass(frozen=True, eq=False)
class Support:
    """Clamps its nodes, unless it has a `guide` or a `hold`."""

    name: str
    places: tuple[NodeSet, ...]
    guide: FloatArray | None = None  # unit; one rigid grip, free to slide along this alone
    hold: Restraint | Mount | None = None
    centre: FloatArray | None = None  # of the reaction's moment; the nodes' centroid by default


@dataclass(frozen=True, eq=False)
class Load:
    """Spread over its nodes so that the resultant about `centre` is exactly force and moment."""

    name: str
    places: tuple[NodeSet, ...]
    force: FloatArray
    moment: FloatArray
    centre: FloatArray  # where it acts, which may lie off the mid-surface
    on_skin_edge: bool = False  # `centre` is half a gauge off, by the mere choice of an edge


@dataclass(frozen=True, eq=False)
class Pressure:
    name: str
    places: tuple[NodeSet, ...]
    tractions: FloatArray  # (nodes, 3) MPa, for the places end to end


@dataclass(frozen=True, eq=False)
class Acceleration:
    """Pulls every mass along the vector, as gravity does."""

    name: str
    vector: FloatArray  # mm/s^2


@dataclass(frozen=True, eq=False)
class Displacement:
    """Moves a support of its own, which stands still under all other loads."""

    name: str
    support: Support
    shift: FloatArray


AnyLoad = Load | Pressure | Acceleration | Displacement


@dataclass(frozen=True, eq=False)
class Mass:
    """Spread over its nodes, or at a `centre` from which it loads them. It adds no stiffness."""

    name: str
    places: tuple[NodeSet, ...]
    mass: float  # kg
    centre: FloatArray | None = None
    inertia: FloatArray | None = None  # (3, 3) kg mm^2 about the centre, on the global axes


@dataclass(frozen=True, eq=False)
class Block:
    """A solid, as one rigid body with the nodes that it is fixed to.

    A load, a mass or a `Mount` stands on it by taking its `places`, with a centre of its own. Its
    own weight is such a mass.
    """

    name: str
    places: tuple[NodeSet, ...]


@dataclass(frozen=True, eq=False)
class Bolt:
    """A tight bolt or rivet: the nodes under its washers are one rigid body, and nothing slips.

    One with a single place fixes that sheet to the block that has those nodes too.
    """

    name: str
    places: tuple[NodeSet, ...]  # one for each sheet, in order along the axis
    centre: FloatArray  # on the axis, where the first sheet meets the next part
    axis: FloatArray  # unit, from the first sheet towards the next part


@dataclass(frozen=True, eq=False)
class Patch:
    """One connected piece of an overlap, with a flat chart in which lengths are true.

    The chart is exact on flat and singly curved pieces, and near it on doubly curved ones. Loops
    are closed polygons (the last point joins the first) and are read by the even-odd rule.
    """

    points: FloatArray  # (vertices, 3) on the interface of the joint's first two sheets
    normals: FloatArray  # (vertices, 3) unit, from the first sheet towards the second
    uv: FloatArray  # (vertices, 2)
    triangles: IntArray  # (triangles, 3), counter-clockwise in uv, covering the piece
    outline: tuple[FloatArray, ...]  # (n, 2) loops in uv along every edge, hole and bend
    keep_out: tuple[
        FloatArray, ...
    ] = ()  # (n, 2) loops that no nugget may enter; each stands alone
    sag: float = 0.0  # how far the loops may stray from the true curves; add it to distances


Pullback = Callable[[FloatArray], FloatArray]
"""Takes d(objective)/d(values) and returns d(objective)/d(loads)."""


class DamageModel(Protocol):
    """Turns the weld loads of one joint into lives, for the study's duty.

    `loads` is (welds, links, loads, 6): force and moment for each `Load` of the model, in the frame
    of `weld_frames`. Link k is what sheet k + 1 exerts on sheet k, about the weld's axis on their
    interface, so that Fz > 0 is tension.

    Twelve more numbers may follow those six: the mean stress about the weld in sheet k, and then
    in sheet k + 1. Each is membrane xx, yy and xy, then bending on the surface towards +z.
    """

    @property
    def counts_passing_stress(self) -> bool:
        """Whether it has a use for the sheets' stress."""

    @property
    def median(self) -> DamageModel:
        """The same at a survival of one half."""

    @property
    def scatter(self) -> tuple[float, float]:
        """Standard deviations of log10 N: common to an assembly, and from weld to weld."""

    def variant(
        self,
        *,
        duty: Duty | None = None,
        diameter: float | None = None,
        thicknesses: Sequence[float] | None = None,
    ) -> DamageModel:
        """The same method under another duty, or on a stack of other sizes."""

    def scaled(self, factor: float) -> DamageModel:
        """The same with a factor on every life."""

    def without_passing_stress(self) -> DamageModel:
        """The same by the weld loads alone."""

    def rate(self, loads: FloatArray) -> list[Rating]: ...

    def lives(self, loads: FloatArray) -> FloatArray:
        """Return the (welds,) lives alone, for callers that try many layouts."""

    def log_damage(self, loads: FloatArray) -> tuple[FloatArray, Pullback]:
        """Return finite (welds, spots) values whose greatest in a row is about -ln(life)."""

    def damage_by_case(self, loads: FloatArray) -> FloatArray:
        """Return (welds, cases): each case's share of the damage at the weld's critical spot."""

    def utilisation(self, loads: FloatArray) -> tuple[FloatArray, Pullback]:
        """Return (welds, states) values whose greatest in a row is 1 / safety factor."""

    def rupture_factors(self, loads: FloatArray) -> FloatArray:
        """Return the (welds,) linear factors on the loads that reach the failure envelope."""

    def warnings(self, ratings: list[Rating]) -> list[str]:
        """Say where the method leaves its tested range. The caller adds the joint's name."""


@dataclass(frozen=True)
class Span:
    """What a shop's practice asks of the welds on one piece of an overlap. Lengths are in mm."""

    least: int  # welds
    bay: float  # the most between neighbours
    ends: tuple[float, float]  # the most to the flange's ends; round a ring, their sum is a bay
    leaps: tuple[tuple[float, float], ...] = ()  # a station with no room, and the bay across it
    offset: float = 0.0  # from the flange's middle line, of a row that can keep all this


@dataclass(frozen=True, eq=False)
class Joint:
    """Two or three stacked sheets. One sheet may stand twice, where it is welded to itself."""

    name: str
    sheets: tuple[int, ...]  # in order along the weld axis
    offsets: tuple[float, ...]  # of each mid-plane along the axis from the weld; the first is < 0
    patches: tuple[Patch, ...]
    diameter: float  # outside diameter of the nugget, rivet, plug or ring
    min_pitch: float
    edge_distance: float
    damage_model: DamageModel
    max_pitch: float | None = None
    in_line: bool = False  # welds stay on one line along the flange
    pitch_to_ends: bool = False  # `max_pitch` holds from the ends of the flange too
    kind: JointKind = SPOT_WELD
    spans: tuple[Span | None, ...] = ()  # under a practice, one for each patch
    usual_pitch: float | None = None  # under a practice; stiffness is held against it

    @property
    def least_count(self) -> int:
        return max(sum(span.least for span in self.spans if span), 1)


@dataclass(frozen=True, eq=False)
class MirrorPlane:
    point: FloatArray
    normal: FloatArray


@dataclass(frozen=True, eq=False)
class Nonlinearity:
    """What keeps loads from being superposed, and the states that are solved apart instead.

    The columns of a solution's loads and of the duty's levels then stand for these states.
    """

    contact: bool
    large_motion: bool
    states: FloatArray  # (states, loads): the level of each load
    duty: Duty | None = None  # on the loads, before it was restated


@dataclass(frozen=True, eq=False)
class Model:
    sheets: tuple[Sheet, ...]
    joints: tuple[Joint, ...]
    supports: tuple[Support, ...]
    loads: tuple[AnyLoad, ...]
    duty: Duty
    mirror: MirrorPlane | None = None  # the layout is kept symmetric about it
    nonlinearity: Nonlinearity | None = None
    bolts: tuple[Bolt, ...] = ()
    blocks: tuple[Block, ...] = ()
    masses: tuple[Mass, ...] = ()
    seams: tuple[Seam, ...] = ()


@dataclass(frozen=True, eq=False)
class Layout:
    """Where the welds are, sorted by joint."""

    joints: IntArray  # (welds,)
    positions: FloatArray  # (welds, 3) on the interface of the joint's first two sheets
    axes: FloatArray  # (welds, 3) unit, from the first sheet towards the second
    locked: BoolArray  # (welds,) the optimiser neither moves nor removes these

    def __len__(self) -> int:
        return len(self.joints)

    def take(self, welds: IntArray | BoolArray) -> Layout:
        return Layout(
            self.joints[welds], self.positions[welds], self.axes[welds], self.locked[welds]
        )
