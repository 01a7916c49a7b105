"""Builds the plain model of a study: overlaps, meshes, supports and loads. Uses no document."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from freecad_fatigue.cad.meshing.mesh import (
    MeshedSheet,
    default_size,
    estimate_elements,
    mesh_sheet,
)
from freecad_fatigue.cad.sheets.sheet import SheetPart
from freecad_fatigue.core.analysis.load_states import on_states
from freecad_fatigue.core.arrays import unit
from freecad_fatigue.core.errors import FatigueError
from freecad_fatigue.core.fatigue.materials.material import Material
from freecad_fatigue.core.limits import MAX_ELEMENTS
from freecad_fatigue.core.model import MirrorPlane, Model, Sheet
from freecad_fatigue.core.progress import Monitor
from freecad_fatigue.core.seam import usual_mesh_size
from freecad_fatigue.core.structure.nonlinear.contact import Contact
from freecad_fatigue.core.structure.nonlinear.solver import solver_for
from freecad_fatigue.core.structure.solver import Solver, Structure
from freecad_fatigue.core.structure.supports.washers import fitted_to
from freecad_fatigue.core.threads import in_threads
from freecad_fatigue.document.assembly.joints import BuiltJoint, build_joint
from freecad_fatigue.document.assembly.seams import BuiltSeam, build_seam, require_apart
from freecad_fatigue.document.assembly.sheet_set import SheetSet
from freecad_fatigue.document.kinds import load
from freecad_fatigue.document.kinds.study import StudySettings

from .conditions import Conditions, OnFaces
from .duties import build_duty, shaker_loads
from .hardware import Hardware
from .reading import StudyInput
from .trial_gauges import at_trial_gauges, trial_warnings

_OF_THE_DUTY = [field.keyword for field in load.FIELDS if field.group != "Load"]


@dataclass(frozen=True, eq=False)
class BuiltStudy:
    model: Model
    joints: list[BuiltJoint]
    mesh_size: float
    warnings: list[str]
    hardware: Hardware
    seams: list[BuiltSeam]


def build_joints(given: StudyInput, monitor: Monitor) -> BuiltStudy:
    """The model without its meshes, which is enough to lay out welds and to refuse most input."""
    settings, assembly = given.study, given.assembly
    duty, warnings = build_duty(given.loads, settings, assembly.workspace, given.vibrations)
    duty, nonlinearity = on_states(duty, settings.contact, settings.large_motion)
    hardware = Hardware(given, monitor.part(0.0, 0.0))
    joints = []
    for index, item in enumerate(given.joints):
        monitor.report(index / len(given.joints), "Finding the overlaps")
        joints.append(build_joint(assembly, item, duty, settings.survival, monitor))
    seams = [
        build_seam(assembly, *row, settings.survival, settings.practice) for row in given.seams
    ]
    lines = [line for seam in seams for line in seam.lines]
    require_apart(lines)
    if lines and (tried := list(assembly.sheets.trials())):
        raise FatigueError(
            f"'{tried[0]}' has a trial gauge, and seam '{lines[0].seam.name}' cannot follow one. "
            "Draw the part at that gauge instead."
        )
    sizes = [usual_mesh_size(min(line.gauges)) for line in lines]
    if joints:
        diameter = min(built.joint.diameter for built in joints)
        sizes.append(default_size(diameter, sum(built.overlap.area for built in joints)))
    size = settings.mesh_size or min(sizes)
    warnings += [text for part in assembly.sheets.parts for text in part.warnings]
    warnings += trial_warnings(assembly.sheets)
    warnings += [text for built in joints for text in built.overlap.warnings]
    model = Model(
        (), tuple(built.joint for built in joints), (), (), duty, _mirror(given.study), nonlinearity
    )
    model = replace(model, seams=tuple(line.seam for line in lines))
    warnings = given.warnings + warnings + hardware.warnings
    return BuiltStudy(model, joints, size, warnings, hardware, seams)


def build_structure(given: StudyInput, built: BuiltStudy, monitor: Monitor) -> tuple[Model, Solver]:
    """Mesh and factorise, or take both from the last run where only welds have moved."""
    sheets = given.assembly.sheets
    keys, meshes = _mesh_sheets(given, built, monitor.part(0.0, 0.6))
    hardware = built.hardware
    keys, meshes = _with_washers(given, hardware, keys, meshes)
    plain = [meshed.mesh for meshed in meshes]
    blocks = hardware.blocks(plain)
    conditions = Conditions(sheets, keys, meshes, partial(hardware.block_under, blocks))
    model = replace(
        built.model,
        sheets=tuple(map(_sheet, sheets.parts, meshes, sheets.materials)),
        supports=tuple(map(conditions.support, given.supports)),
        loads=(*map(conditions.load, given.loads), *shaker_loads(built.model.duty)),
        masses=(*map(conditions.mass, given.masses), *hardware.masses(blocks)),
        bolts=hardware.bolts(plain),
        blocks=blocks,
    )
    model = at_trial_gauges(given, model)
    key = (
        tuple(keys),
        tuple(sheet.mesh.thickness for sheet in model.sheets),
        tuple(each.direction for each in given.vibrations),
        hardware.key,
        tuple((sheet.youngs_modulus, sheet.poisson_ratio, sheet.density) for sheet in model.sheets),
        tuple(tuple(map(_key, items)) for items in (given.supports, given.loads, given.masses)),
    )
    monitor.report(0.6, "Factorising the sheets")
    factorise = partial(Structure.of, model, monitor.part(0.6, 0.9))
    workspace = given.assembly.workspace
    structure = workspace.remember("structure", key, factorise)
    contact = None
    if model.nonlinearity is not None and model.nonlinearity.contact:
        monitor.report(0.9, "Finding where the sheets touch")
        gaps = tuple(joint.offsets for joint in model.joints)
        find = partial(Contact, structure.bodies, model.joints, monitor)
        contact = workspace.remember("contact", (key, gaps), find)
    else:
        workspace.forget("contact")
    return model, solver_for(model, structure, monitor, contact)


def _mirror(settings: StudySettings) -> MirrorPlane | None:
    if not settings.mirror:
        return None
    if not any(settings.mirror_normal):
        raise FatigueError(f"The mirror normal of '{settings.label}' is zero. Give a direction.")
    return MirrorPlane(np.array(settings.mirror_point), unit(settings.mirror_normal))


def _mesh_sheets(
    given: StudyInput, built: BuiltStudy, monitor: Monitor
) -> tuple[list[Hashable], list[MeshedSheet]]:
    sheets: SheetSet = given.assembly.sheets
    size = built.mesh_size
    joints_on = [
        [each for each in built.joints if index in each.joint.sheets]
        for index in range(len(sheets.parts))
    ]
    patches = [[patch for each in joints for patch in each.joint.patches] for joints in joints_on]
    seams_on: list[list[Hashable]] = [[] for _ in sheets.parts]
    for seam in built.seams:
        for line, index in ((own, index) for own in seam.lines for index in own.seam.sheets):
            patches[index].append(line.path.band(line.seam.leg + max(line.gauges)))
            seams_on[index].append(
                (seam.key, line.seam.line.points.mean(axis=0).round(1).tobytes())
            )
    elements = sum(
        estimate_elements(part, size, own) for part, own in zip(sheets.parts, patches, strict=True)
    )
    if elements > MAX_ELEMENTS:
        raise FatigueError(
            f"'{given.study.label}' needs about {elements:,} elements at a mesh size of "
            f"{size:g} mm, and the limit is {MAX_ELEMENTS:,}. Raise the study's mesh size."
        )
    keys: list[Hashable] = [
        (key, size, (*(each.key for each in joints), *seams))
        for key, joints, seams in zip(sheets.keys, joints_on, seams_on, strict=True)
    ]

    def mesh(index: int, quiet: Monitor) -> MeshedSheet:
        make = partial(mesh_sheet, sheets.parts[index], size, patches[index], quiet)
        return given.assembly.workspace.remember("mesh", keys[index], make)

    stages = [f"Meshing {part.name}" for part in sheets.parts]
    return keys, in_threads(mesh, stages, monitor)


def _with_washers(
    given: StudyInput, hardware: Hardware, keys: list[Hashable], meshes: list[MeshedSheet]
) -> tuple[list[Hashable], list[MeshedSheet]]:
    """Fit the meshes to the rims of the washers."""
    under = partial(hardware.block_under, hardware.blocks([meshed.mesh for meshed in meshes]))
    conditions = Conditions(given.assembly.sheets, keys, meshes, under)
    washers = [pair for item in given.supports for pair in conditions.washers(item)]
    washers += hardware.washers()
    keys, meshes = list(keys), list(meshes)
    for index in {sheet for sheet, _ in washers}:
        own = [washer for sheet, washer in washers if sheet == index]
        keys[index] = keys[index], tuple((*w.centre, *w.axis, w.diameter) for w in own)
        fit = partial(fitted_to, meshes[index].mesh, own)
        mesh = given.assembly.workspace.remember("fitted", keys[index], fit)
        meshes[index] = replace(meshes[index], mesh=mesh)
    return keys, meshes


def _sheet(part: SheetPart, meshed: MeshedSheet, material: Material) -> Sheet:
    elastic = material.youngs_modulus, material.poisson_ratio
    fatigue = material.tensile_strength, material.family
    density = 1e-9 * material.density  # from kg/m^3
    return Sheet(part.name, meshed.mesh, *elastic, material.yield_strength, density, *fatigue)


def _key(item: OnFaces) -> Hashable:
    """All that the structure depends on."""
    values = [
        value for key, value in item.keywords().items() if key not in ("faces", *_OF_THE_DUTY)
    ]
    return tuple((place.digest, place.name) for place in item.faces), tuple(values)
