"""Turns the weld loads of one joint into lives and safety factors, by any method."""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from freecad_fatigue.core.arrays import FloatArray
from freecad_fatigue.core.duty import Duty, LoadCase
from freecad_fatigue.core.errors import FatigueError, positive
from freecad_fatigue.core.fatigue.counting.condensing import condensed
from freecad_fatigue.core.fatigue.counting.superposition import (
    LARGEST_LOAD,
    checked_cases,
    superposed,
)
from freecad_fatigue.core.fatigue.materials.curves import check_survival
from freecad_fatigue.core.fatigue.method import LIFE_WITHOUT_PASSING, STRESS_RATIO, Method
from freecad_fatigue.core.fatigue.methods import find_method
from freecad_fatigue.core.fatigue.weld.sites import (
    SHEET_STRESSES,
    Batch,
    Site,
    batches,
    inner_faces,
)
from freecad_fatigue.core.fatigue.weld.stack import Stack
from freecad_fatigue.core.model import Pullback
from freecad_fatigue.core.progress import SILENT, Monitor
from freecad_fatigue.core.result import Rating

from .constant_amplitude import ConstantAmplitude
from .damage import NO_DAMAGE, Findings
from .load_warnings import load_warnings, long_life_warnings
from .static_strength import DynamicStrength, StaticStrength
from .variable_amplitude import Histories
from .vibration import WithVibration

_NEGLIGIBLE = NO_DAMAGE / 2.0  # ln damage that only rounding in the loads can give


def make_damage_model(
    method_key: str, stack: Stack, duty: Duty, survival: float = 0.5, monitor: Monitor = SILENT
) -> WeldDamageModel:
    return WeldDamageModel(find_method(method_key), stack, duty, check_survival(survival), monitor)


def counter_for(
    cases: Sequence[LoadCase], monitor: Monitor
) -> ConstantAmplitude | Histories | WithVibration:
    def static(own: Sequence[LoadCase]) -> ConstantAmplitude | Histories:
        if any(len(case.levels) > 2 for case in own):
            return Histories(own, monitor)
        ends = np.stack([case.levels[[0, -1]] for case in own], axis=1)
        return ConstantAmplitude(ends, np.array([case.share for case in own]))

    return WithVibration(cases, static) if any(case.vibration for case in cases) else static(cases)


class WeldDamageModel:
    """A `core.model.DamageModel`, which gives the shapes and signs of the loads."""

    def __init__(
        self, method: Method, stack: Stack, duty: Duty, survival: float, monitor: Monitor
    ) -> None:
        self._stack, self._survival, self._monitor = stack, survival, monitor
        self._method, self._duty = method, duty
        self._stress_unit = method.stress_unit
        self._scheme = method.scheme(stack)
        self._log_block = math.log(positive(duty.life_per_damage, "The length of a block"))
        cases = checked_cases(duty)
        self._cases = [case for case in cases if case.share]  # the rest count only for strength
        self._counted = np.array([bool(case.share) for case in cases])
        self._counter = counter_for(self._cases, monitor)
        self._has_histories = any(len(case.levels) > 2 for case in self._cases)
        check = DynamicStrength if duty.vibrations else StaticStrength
        self._static = check(self._scheme.envelopes, cases)

    def variant(
        self,
        *,
        duty: Duty | None = None,
        diameter: float | None = None,
        thicknesses: Sequence[float] | None = None,
    ) -> WeldDamageModel:
        """The same damage model with another duty, or on a stack of other sizes."""
        stack = self._stack if thicknesses is None else self._stack.with_gauges(thicknesses)
        stack = stack if diameter is None else replace(stack, diameter=diameter)
        return WeldDamageModel(
            self._method, stack, duty or self._duty, self._survival, self._monitor
        )

    def scaled(self, factor: float) -> WeldDamageModel:
        twin = self._twin()
        twin._log_block += math.log(factor)
        return twin

    def without_passing_stress(self) -> WeldDamageModel:
        twin = self._twin()
        twin._scheme = replace(self._scheme, passing_sites=())
        return twin

    def _twin(self) -> WeldDamageModel:
        twin = copy.copy(self)
        vars(twin).pop("median", None)
        return twin

    @cached_property
    def median(self) -> WeldDamageModel:
        """The same damage model at a survival of 0.5."""
        twin = copy.copy(self)
        twin._survival = 0.5
        return twin

    @property
    def scatter(self) -> tuple[float, float]:
        """Standard deviations of log10 N: common to an assembly, and from weld to weld.

        Where the sheets have unlike curves, they are those of the curve that scatters most.
        """
        curves = [site.curve for site in self._scheme.sites if site.layer >= 0]
        return max(curves, key=lambda curve: curve.scatter).scatter_parts

    @property
    def counts_passing_stress(self) -> bool:
        return bool(self._scheme.passing_sites)

    def damage_by_case(self, loads: FloatArray) -> FloatArray:
        """Return (welds, cases) shares at each critical spot. An undamaged weld has zeros."""
        shares = np.zeros((len(loads), len(self._counted)))
        if len(loads):
            found = self._findings(self._sites(loads), loads)
            damaged = found.log_damage[:, None] > _NEGLIGIBLE
            shares[:, self._counted] = found.case_shares * damaged
        return shares

    def rate(self, loads: FloatArray, by_angle: bool = True) -> list[Rating]:
        """Leaving out the damage `by_angle` saves about a third of the time on a history."""
        if not len(loads):
            return []
        found = self._findings(self._sites(loads), loads, by_angle)
        lives = self._lives(found.log_damage)
        others = {
            caption: self._lives(self._findings(sites, loads).log_damage)
            for caption, sites in self._scheme.other_lives.items()
        }
        if self._is_passed(loads):
            others[LIFE_WITHOUT_PASSING] = alone = lives.copy()
            if (passed := found.site >= len(self._scheme.sites)).any():
                alone[passed] = self.lives(loads[passed, ..., :6])
        margins = self._static.margins(self._own_links(loads))
        round_rim = 1.0 / self._lives(found.log_damage_round_rim)
        ratings = []
        for weld, row in enumerate(margins):
            safety_factor, load_factor, tension, shear = map(float, row)
            lesser, greater = sorted(found.extremes[weld].tolist(), key=abs)
            details = {caption: float(values[weld]) for caption, values in others.items()}
            case = self._cases[found.case_shares[weld].argmax()]
            if greater:
                details[STRESS_RATIO] = round(lesser / greater, 6) + 0.0
            ratings.append(
                Rating(
                    life=float(lives[weld]),
                    safety_factor=safety_factor,
                    load_factor=load_factor,
                    tension=tension,
                    shear=shear,
                    stress_range=abs(greater - lesser),
                    stress_unit=self._stress_unit,
                    critical_layer=self._sites(loads)[found.site[weld]].layer,
                    critical_angle=round(math.degrees(found.angle[weld]), 6) % 360.0,
                    torsion_stress=self._torsion(loads[weld], case),
                    damage_by_angle=round_rim[weld].tolist(),
                    details={**details, **self._scheme.details},
                )
            )
        return ratings

    def lives(self, loads: FloatArray) -> FloatArray:
        if self._has_histories and len(loads):
            return self._lives(self._findings(self._sites(loads), loads).log_damage)
        return self._lives(self.log_damage(loads)[0].max(axis=1) + self._log_block)

    def log_damage(self, loads: FloatArray) -> tuple[FloatArray, Pullback]:
        """Each column is one face of a sheet, or a nugget, at its own worst angle."""
        columns, sites = self._columns(loads), self._sites(loads)
        alike = self._passing_batches if self._is_passed(loads) else self._batches
        values = np.empty((len(loads), len(sites)))
        sensitivities = []
        for batch in alike:
            components = batch.transfers @ columns[:, None]
            spots = self._guide.spots(batch.site, components.reshape(-1, *components.shape[2:]))
            values[:, batch.members] = spots.log_damage.reshape(components.shape[:2])
            sensitivities.append(spots.sensitivity.reshape(components.shape))
        values -= np.array([site.curve.log_shift(self._survival) for site in sites])
        values -= self._log_block

        def pullback(by_values: FloatArray) -> FloatArray:
            by_columns = np.zeros_like(columns)
            for batch, sensitivity in zip(alike, sensitivities, strict=True):
                by_components = by_values[:, batch.members, None, None] * sensitivity
                by_columns += np.sum(batch.transfers.swapaxes(1, 2) @ by_components, axis=1)
            links = self._stack.links
            parts = [
                part.reshape(len(loads), links, part.shape[1] // links, loads.shape[2])
                for part in np.split(by_columns, [6 * links], axis=1)
            ]
            return self._padded(np.concatenate(parts, axis=2).swapaxes(2, 3), loads)

        return values, pullback

    def utilisation(self, loads: FloatArray) -> tuple[FloatArray, Pullback]:
        values, pullback = self._static.utilisation(self._own_links(loads))
        return values, lambda by_values: self._padded(pullback(by_values), loads)

    def rupture_factors(self, loads: FloatArray) -> FloatArray:
        return self._static.margins(self._own_links(loads))[:, 1]

    def warnings(self, ratings: list[Rating]) -> list[str]:
        caveats = [site.curve.caveat for site in self._scheme.sites if site.curve.caveat]
        loaded = load_warnings(self._scheme, ratings, self._has_histories)
        return list(
            dict.fromkeys([*self._long_life(ratings), *loaded, *self._scheme.warnings, *caveats])
        )

    def curve_points(self) -> list[tuple[float, float]]:
        """Return (cycles, range) along the weakest sheet's curve, at the chosen survival."""
        cycles = np.logspace(3.0, 9.0, 61)
        sheets = [site for site in self._scheme.sites if site.layer >= 0]
        ranges = np.min([site.curve.stress_range(cycles, self._survival) for site in sheets], 0)
        return list(zip(map(float, cycles), map(float, ranges), strict=True))

    def envelope_points(self) -> list[tuple[float, float]]:
        """Return (shear, tension) along the weakest link's failure envelope."""
        return min(self._scheme.envelopes, key=lambda one: one.shear_strength).outline()

    @cached_property
    def _guide(self) -> ConstantAmplitude | Histories | WithVibration:
        return counter_for(
            [part for case in self._cases for part in condensed(case)], self._monitor
        )

    @cached_property
    def _batches(self) -> list[Batch]:
        return batches(self._scheme.sites)

    @cached_property
    def _passing_batches(self) -> list[Batch]:
        return batches(self._with_passing)

    @cached_property
    def _with_passing(self) -> list[Site]:
        """All sites, on the weld loads and the sheets' stress."""
        more = ((0, 0), (0, SHEET_STRESSES * self._stack.links))
        own = [replace(site, transfer=np.pad(site.transfer, more)) for site in self._scheme.sites]
        return [*own, *self._scheme.passing_sites]

    def _is_passed(self, loads: FloatArray) -> bool:
        return self.counts_passing_stress and loads.shape[3] > 6

    def _sites(self, loads: FloatArray) -> Sequence[Site]:
        return self._with_passing if self._is_passed(loads) else self._scheme.sites

    @cached_property
    def _torsion_rows(self) -> FloatArray:
        """(faces, links): the stress 2 Mz / (pi d^2 t) in each sheet, for unit link torques."""
        faces = inner_faces(self._stack)
        rows = np.array([face.torsion[0, 5::6] / face.thickness for face in faces])
        return 2.0 * rows / (math.pi * self._stack.diameter**2)

    def _long_life(self, ratings: list[Rating]) -> list[str]:
        site = next((site for site in self._scheme.sites if site.long_life), None)
        if site is None or not ratings:
            return []
        to_median = max(-site.curve.log_shift(self._survival), 0.0)
        blocks = min(rating.life for rating in ratings) * math.exp(to_median - self._log_block)
        in_a_block = sum(case.share * case.most_cycles for case in self._cases)
        return long_life_warnings(site, blocks * in_a_block)

    def _findings(
        self, sites: Sequence[Site], loads: FloatArray, by_angle: bool = False
    ) -> Findings:
        angles = np.radians(np.arange(0.0, 360.0 if by_angle else 0.0, 10.0))
        return self._counter.findings(sites, self._columns(loads), self._survival, angles)

    def _lives(self, log_damage: FloatArray) -> FloatArray:
        lives = np.exp(self._log_block - np.minimum(log_damage, -NO_DAMAGE))
        return np.where(log_damage > _NEGLIGIBLE, lives, np.inf)

    def _torsion(self, loads: FloatArray, case: LoadCase) -> float:
        per_level = self._torsion_rows @ loads[: self._stack.links, :, 5]
        if self._stack.links == 1:  # both sheets carry one torque, so the thinner decides
            per_level = per_level[np.argmin(self._stack.thicknesses), None]
        own = per_level[:, self._duty.columns(case, loads.shape[1])]
        if case.vibration:
            return 2.0 * float(case.vibration.peak(own[:, None])[0].max())
        return max(float(np.ptp(superposed(row, case.levels))) for row in own)

    def _own_links(self, loads: FloatArray) -> FloatArray:
        if not np.all(np.abs(loads) < LARGEST_LOAD):
            raise FatigueError(
                f"A weld load of {self._stack.owner} is not finite, or is absurdly large. "
                "Check the loads and their units."
            )
        return np.asarray(loads[:, : self._stack.links, :, :6], dtype=float)

    def _columns(self, loads: FloatArray) -> FloatArray:
        """Return (welds, rows, loads): all links' loads, then any stress that counts."""
        parts, links = [self._own_links(loads)], self._stack.links
        if self._is_passed(loads):
            parts.append(loads[:, :links, :, 6:])
        shapes = [(len(loads), links * part.shape[3], loads.shape[2]) for part in parts]
        return np.hstack([p.swapaxes(2, 3).reshape(s) for p, s in zip(parts, shapes, strict=True)])

    def _padded(self, by_own_links: FloatArray, loads: FloatArray) -> FloatArray:
        by_loads = np.zeros(loads.shape)
        by_loads[:, : self._stack.links, :, : by_own_links.shape[3]] = by_own_links
        return by_loads
