"""What the formulas or the analysis of one case found."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from boltwise.record.check import Check

if TYPE_CHECKING:
    from boltwise.record.fields import Fields

Progress = Callable[[str, float], None]
"""Told the name of the current stage and the fraction of that stage which is done."""


def silent(stage: str, fraction: float) -> None:
    """The `Progress` that shows nothing."""


@dataclass
class Findings:
    """Checks, and all that has to be said beside them.

    `not_made` maps the id of a check that was left out to the reason. Each entry of `incomplete` says why an analysis
    did not finish or cannot be trusted, and forbids the verdict `pass`. `derived` holds named groups of figures that
    are no checks (a preload, a stiffness, a classification), and `analysis` the figures of the finite-element runs.
    Both are plain JSON data. `files` are further files of the result, by name, each made when it is stored.
    """

    checks: list[Check] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    not_made: dict[str, str] = field(default_factory=dict)
    incomplete: list[str] = field(default_factory=list)
    derived: dict[str, Any] = field(default_factory=dict)
    analysis: dict[str, Any] | None = None
    fields: Fields | None = None
    files: dict[str, Callable[[], str | bytes]] = field(default_factory=dict)

    def add(self, other: Findings) -> None:
        """Takes in all that `other` found. Its analysis and fields are left, since a result shows only one of each."""
        self.checks += other.checks
        self.warnings += other.warnings
        self.assumptions += other.assumptions
        self.incomplete += other.incomplete
        self.not_made |= other.not_made
        self.derived |= other.derived
        self.files |= other.files
