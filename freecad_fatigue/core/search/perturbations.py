"""Jumps that no descent can make: a weld added, removed or put elsewhere, or a fresh start."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from freecad_fatigue.core.arrays import BoolArray, FloatArray, IntArray
from freecad_fatigue.core.layout.region.design_space import ALONE, Places
from freecad_fatigue.core.layout.region.plane import direction
from freecad_fatigue.core.layout.rules.repair import Arranger

ACTIVE_MARGIN = 3.0  # in ln(damage); a weld or a joint this far from critical needs no help


class Perturbations:
    """Each move returns places that keep every rule, or None."""

    def __init__(self, arranger: Arranger, seed: int) -> None:
        self._arranger = arranger
        self._space = arranger.space
        self._symmetry = arranger.symmetry
        self.random = np.random.default_rng(seed)

    def scattered(self, places: Places, welds: BoolArray) -> Places | None:
        """Throw the marked welds at random spots of their joints."""
        pieces, points = places.pieces.copy(), places.points.copy()
        for weld in np.flatnonzero(welds):
            spots = self._space.spots[self._space.joint_of[pieces[weld]]]
            spot = self.random.integers(len(spots.points))
            pieces[weld], points[weld] = spots.pieces[spot], spots.points[spot]
        return self._arranger.arrange(replace(places, pieces=pieces, points=points))

    def perturbed(self, places: Places, criticality: FloatArray) -> Places | None:
        """Shift the free welds round one that is badly off, by up to about a pitch."""
        critical = self._near_critical(criticality)
        positions = self._space.surface(places).positions
        distances = np.linalg.norm(positions - positions[critical], axis=1)
        pitch = self._space.pieces[places.pieces[critical]].pitch
        near = distances <= distances[~places.locked].min() + 2.5 * pitch
        steps = self.random.normal(size=2 * len(places)).view(complex) * (near & ~places.locked)
        shifted = self._space.moved(places, steps * pitch * self.random.uniform(0.3, 0.9))
        return self._arranger.arrange(shifted)

    def flipped(self, places: Places, criticality: FloatArray) -> Places | None:
        """Reflect the worst free weld and its neighbours in their flange's centre line.

        Close welds stand staggered, and no descent can change which way round they do.
        """
        free = ~places.locked
        critical = np.flatnonzero(free)[criticality[free].argmax()]
        piece, points = self._space.pieces[places.pieces[critical]], places.points
        if self._space.joints[self._space.joint_of[places.pieces[critical]]].in_line:
            return None
        steps = np.zeros_like(points)
        near = free & (places.pieces == places.pieces[critical])
        near &= piece.distances(points, points[[critical]]) < 1.5 * piece.pitch
        across, (offsets, left) = (
            piece.spine.offsets(piece.spots)[0],
            piece.spine.offsets(points[near]),
        )
        steps[near] = (across.min() + across.max() - 2.0 * offsets) * left
        return self._arranger.arrange(self._space.moved(places, steps))

    def lined_up(self, places: Places, criticality: FloatArray) -> Places | None:
        """Set a weld that is badly off, its neighbours and an idle weld in a tight row.

        Such rows share a concentrated load well, and random spots seldom form one.
        """
        space, free = self._space, ~places.locked
        critical = np.flatnonzero(free)[self._near_critical(criticality[free])]
        index, joints = places.pieces[critical], space.joint_of[places.pieces]
        piece, centre = space.pieces[index], places.points[[critical]]
        row = free & (places.pieces == index)
        row &= piece.distances(places.points, centre) < 2.5 * piece.pitch
        spare = free & ~row & (joints == joints[critical])
        if spare.any():
            row[self.lightly_loaded(spare, criticality)] = True
        length = piece.pitch * (row.sum() - 1)
        distances = piece.distances(piece.spots, centre)
        origin = self.random.choice(
            piece.spots[distances <= distances.min() + 0.7 * piece.pitch], 1
        )
        towards = piece.chart.between(piece.spots, origin)[0]
        misfit = np.abs(np.abs(towards) - length)
        heading = direction(self.random.choice(towards[misfit <= misfit.min() + piece.step], 1))
        pieces, points = places.pieces.copy(), places.points.copy()
        pieces[row] = index
        points[row] = piece.chart.wrap(origin + heading * np.linspace(0, length, row.sum()))[0]
        return self._arranger.arrange(replace(places, pieces=pieces, points=points))

    def added(self, places: Places, criticality: FloatArray) -> Places | None:
        """Add a weld and its mirror image, on the joint of a weld that is badly off."""
        critical = self._near_critical(criticality)
        new = self._new_weld(places, self._space.joint_of[places.pieces[critical]], critical, None)
        return None if new is None else self._arranger.arrange(self._space.joined(places, new))

    def removed(self, places: Places, weld: int) -> Places | None:
        """Take away a weld and its mirror image, unless one is locked or a joint is left bare."""
        orbit = self.orbit(places, weld)
        rest = places.take(np.delete(np.arange(len(places)), orbit))
        if places.locked[orbit].any() or not self._space.counts(rest).all():
            return None
        return self._arranger.arrange(rest)

    def lightly_loaded(self, among: BoolArray, criticality: FloatArray) -> int:
        """Pick one of the marked welds, most likely one that carries little."""
        return int(np.flatnonzero(among)[self._ranked(criticality[among])])

    def relocated(self, places: Places, weld: int, criticality: FloatArray) -> Places | None:
        """Put a weld and its mirror image elsewhere on their joints, keeping their numbers."""
        orbit = self.orbit(places, weld)
        rest = np.delete(np.arange(len(places)), orbit)
        critical = self._near_critical(criticality[rest]) if len(rest) else None
        joint = self._space.joint_of[places.pieces[weld]]
        new = self._new_weld(places.take(rest), joint, critical, len(orbit))
        if new is None or places.locked[orbit].any():
            return None
        pieces, points = places.pieces.copy(), places.points.copy()
        pieces[orbit], points[orbit] = new.pieces, new.points
        if np.any(self._space.joint_of[pieces] != self._space.joint_of[places.pieces]):
            return None
        return self._arranger.arrange(replace(places, pieces=pieces, points=points))

    @staticmethod
    def orbit(places: Places, weld: int) -> IntArray:
        partner = places.partners[weld]
        return np.array([weld] if partner in (ALONE, weld) else [weld, partner])

    def _near_critical(self, criticality: FloatArray) -> int:
        """Pick a weld near the critical one in life, most likely that one itself."""
        active = np.flatnonzero(criticality >= criticality.max() - ACTIVE_MARGIN)
        return int(active[self._ranked(-criticality[active])])

    def _ranked(self, keys: FloatArray) -> int:
        """Pick an index at random, the odds falling as the rank of its key rises."""
        odds = 1 / np.arange(1, len(keys) + 1) ** 1.2
        return int(self.random.choice(np.argsort(keys, kind="stable"), p=odds / odds.sum()))

    def _new_weld(
        self, places: Places, joint: int, critical: int | None, size: int | None
    ) -> Places | None:
        """Choose a spot beside the critical weld (others may have to make way), or any free one."""
        spots = self._space.spots[joint]
        allowed = np.ones(len(spots.points), dtype=bool)
        if self._symmetry is not None:
            on_plane, mirrored = self._symmetry.on_plane[joint], self._symmetry.mirrored[joint]
            if size is None:
                size = 1 if on_plane.any() and self.random.random() < 0.4 else 2
            allowed = on_plane if size == 1 else mirrored
        free = allowed & self._arranger.free_spots(joint, places)
        if critical is not None and self.random.random() < 0.6:
            beside = self._space.surface(places.take(np.array([critical]))).positions
            pool = np.flatnonzero(free if self.random.random() < 0.5 else allowed)
            distances = np.linalg.norm(spots.positions[pool] - beside, axis=1)
            pitch = self._space.joints[joint].min_pitch
            pool = pool[distances < distances.min(initial=np.inf) + pitch]
        else:
            pool = np.flatnonzero(free)
        if not len(pool):
            return None
        spot = self.random.choice(pool, 1)
        new = Places.free(spots.pieces[spot], spots.points[spot])
        if self._symmetry is None or size == 1:
            return new
        image = self._symmetry.piece_images[new.pieces[0]]
        point = self._symmetry.image_points(image, spots.positions[spot])[0]
        return Places.free(np.append(new.pieces, image), np.append(new.points, point))
