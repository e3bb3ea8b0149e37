"""The result of a run, in plain numbers, lists and dicts."""

import json
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from solvers.contract import Curve


@dataclass(frozen=True)
class Result:
    """Unless `status` is `solved` there are no moments, curves or responses, and `message` says why."""

    scenario: dict[str, Any]
    status: Literal["solved", "no_equilibrium", "indeterminate", "not_converged"]
    message: str
    period: str
    residuals: dict[str, float] = field(default_factory=dict)
    moments: dict[str, float] = field(default_factory=dict)
    curves: dict[str, dict[str, list[Any]]] = field(default_factory=dict, repr=False)
    responses: dict[str, list[float]] = field(default_factory=dict, repr=False)
    seconds: dict[str, float] = field(default_factory=dict)
    """How long the solve took when it was done, also if this result came from the cache."""

    def to_dict(self) -> dict[str, Any]:
        return deepcopy(vars(self))

    def to_json(self) -> str:
        return json.dumps(vars(self), allow_nan=False)


def plain_list(points: Any) -> list[Any]:
    """JSON has no NaN, so a gap becomes None."""
    array = np.asarray(points)
    if array.dtype.kind == "f" and not np.isfinite(array).all():
        array = np.where(np.isfinite(array), array.astype(object), np.array(None))
    return list(array.tolist())


def plain_curves(curves: Mapping[str, Curve]) -> dict[str, dict[str, list[Any]]]:
    return {
        name: {axis: plain_list(points) for axis, points in vars(curve).items() if points is not None}
        for name, curve in curves.items()
    }
