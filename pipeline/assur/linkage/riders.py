"""Links that ride on a linkage whose motion is already fixed: passive links and rollers."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from assur.linkage.constraints import mismatch
from assur.linkage.dyads import rail
from assur.linkage.groups import Group
from assur.linkage.model import Linkage
from assur.linkage.pose import Pose, pose_through
from assur.numerics import Reals


def place_rider(linkage: Linkage, part: Group, poses: Mapping[str, Pose]) -> Pose:
    """From its first pin, and the direction that its second pair gives it. A roller is taken not to turn."""
    points = linkage.links[part.links[0]].points
    tracks = [poses[p.first].track(linkage.links[p.first].points[p.pin]) for p in part.pairs if p.point is not None]
    local = points[part.pairs[0].pin]
    if part.role == "local":
        zero = np.zeros(tracks[0].place.shape)
        return pose_through(tracks[0], local, zero + (1 + 0j), zero, zero)
    if part.pairs[1].slider:
        return rail(linkage, poses, part.pairs[1], local).pose(tracks[0], local)
    arm, rate, gain = (far - near for near, far in zip(*tracks[:2], strict=True))
    with np.errstate(all="ignore"):
        axis = arm / (points[part.pairs[1].pin] - local)
        return pose_through(tracks[0], local, axis / np.abs(axis), (rate / arm).imag, (gain / arm).imag)


def strain(linkage: Linkage, part: Group, poses: Mapping[str, Pose]) -> Reals:
    """By how far a passive link misses its pairs, m."""
    with np.errstate(all="ignore"):  # where an earlier group does not close
        gaps = [np.hypot(*mismatch(linkage, pair, poses)[:2]) for pair in part.pairs]
    return np.asarray(np.max(np.nan_to_num(gaps, nan=1.0), axis=0) * linkage.size)
