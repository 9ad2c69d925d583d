"""Finds the best gearbox, and others that trade mass against size. The same brief always gives the same designs."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product

from shaftwright.design.gearbox.assembly import build, oversize
from shaftwright.design.gearbox.brief import MOST_STAGES, BlockedError, Brief, Objective
from shaftwright.design.gearbox.model import Gearbox
from shaftwright.design.gearbox.parts import bearings_by_bore
from shaftwright.design.gearbox.shafts import torsion_diameter
from shaftwright.design.gearbox.trains import Train, Trains
from shaftwright.design.gearbox.verification import verify, with_exact_widths
from shaftwright.errors import InputError
from shaftwright.quantities.dimensions import LENGTH, MOMENT

MOST_ALTERNATIVES = 6
_USUAL_RATIOS = (6.0, 30.0)  # up to which one stage is tried first, and two
_ROOMS = (1.0, 1.1, 1.2, 1.32, 1.45, 1.6, 1.8, 2.1, 2.5, 3.2)
_AT_EACH_ROOM, _NEIGHBOURS, _ROUNDS, _FINALISTS = 16, 10, 2, 4
_SIZE_LIMITS = ("max_length", "max_width", "max_height", "max_center_distance")


class Search:
    """Raises NoFitError, which names the limit that blocks, if nothing fits."""

    def __init__(self, brief: Brief) -> None:
        self.brief = brief
        self._built: dict[Train, Gearbox | None] = {}
        self._verified: dict[Train, bool] = {}
        self._blocks: list[BlockedError] = []
        try:
            _check_ratio(brief)
            _check_torque(brief)
        except BlockedError as fault:
            raise fault.refusal from None
        first_cause = None
        is_pinned = any(brief.stage_pins) or any(brief.shaft_pins)
        for count, is_wide in product(_stage_counts(brief), (True,) if is_pinned else (False, True)):
            try:
                self._trains = Trains(brief, count, is_wide=is_wide)
                if best := self._best():
                    self.best = best
                    return
            except BlockedError as fault:
                self._blocks.append(fault)
            first_cause = first_cause or (self._commonest_block() if is_wide else None)
            self._built.clear()
            if first_cause and first_cause.message.subject == "power":  # other gears would be no help
                break
        assert first_cause
        raise (self._size_needed() or first_cause).refusal

    @cached_property
    def alternatives(self) -> list[Gearbox]:
        """The best first; then those that nothing beats in both mass and volume; then the runners-up."""
        for objective in Objective:
            self._explore(objective)
        boxes = sorted(self._boxes(), key=lambda box: (box.mass, box.volume))
        front = [
            box for box in boxes if not any(other.mass < box.mass and other.volume < box.volume for other in boxes)
        ]
        found = [self.best]
        for box in self._passing([*front, *boxes]):
            if all(abs(box.mass / other.mass - 1) + abs(box.volume / other.volume - 1) > 0.02 for other in found):
                found.append(box)
            if len(found) == MOST_ALTERNATIVES:
                break
        return [self.best, *sorted(found[1:], key=lambda box: box.mass)]

    def _best(self) -> Gearbox | None:
        objective = self.brief.wishes.objective
        self._explore(objective)
        if any(getattr(self.brief.wishes, name) for name in _SIZE_LIMITS):
            for other in Objective:
                self._explore(other)
        for _ in range(_ROUNDS):
            for box in self._ranked()[:1]:
                self._try(self._trains.neighbours(box.train, objective, _NEIGHBOURS))
        finalists = list(filter(None, map(self._exact, self._ranked()[:_FINALISTS])))
        finalists.sort(key=lambda box: box.score(objective))
        return next(self._passing([*finalists, *self._ranked()[_FINALISTS : 10 * _FINALISTS]]), None)

    def _explore(self, objective: Objective) -> None:
        """Gives the pinions and bearings ever more room, until most of the trains that are proposed can be built."""
        for room in _ROOMS:
            proposed = self._trains.best(objective, room, _AT_EACH_ROOM)
            if self._try(proposed) > len(proposed) / 2:
                return

    def _try(self, trains: Iterable[Train]) -> int:
        return sum(self._box(train) is not None for train in trains)

    def _box(self, train: Train) -> Gearbox | None:
        if train not in self._built:
            try:
                self._built[train] = build(self.brief, train)
            except BlockedError as fault:
                self._built[train] = None
                self._blocks.append(fault)
        return self._built[train]

    def _boxes(self) -> Iterator[Gearbox]:
        return filter(None, self._built.values())

    def _ranked(self) -> list[Gearbox]:
        return sorted(self._boxes(), key=lambda box: box.score(self.brief.wishes.objective))

    def _exact(self, rough: Gearbox) -> Gearbox | None:
        try:
            return self._box(with_exact_widths(self.brief, rough.train))
        except BlockedError as fault:
            self._blocks.append(fault)
            return None

    def _passing(self, boxes: Iterable[Gearbox]) -> Iterator[Gearbox]:
        for box in filter(None, map(self._exact, boxes)):
            if box.train not in self._verified:
                try:
                    verify(self.brief, box)
                    self._verified[box.train] = True
                except BlockedError as fault:
                    self._verified[box.train] = False
                    self._blocks += [fault] * _AT_EACH_ROOM
            if self._verified[box.train]:
                yield box

    def _commonest_block(self) -> BlockedError:
        """Among the last trains tried, which had the most room, and among those the ones that got furthest."""
        if not self._blocks:
            has_pins = any(self.brief.stage_pins)
            template = "no gears within the limits on teeth, modules and ratios leave room for shafts and bearings."
            return BlockedError("stage_pins" if has_pins else "max_teeth", template)
        recent = self._blocks[-4 * _AT_EACH_ROOM :]
        furthest = max(block.shafts_done for block in recent)
        recent = [block for block in recent if block.shafts_done == furthest]
        ((subject, _),) = Counter(block.message.subject for block in recent).most_common(1)
        return next(block for block in reversed(recent) if block.message.subject == subject)

    def _size_needed(self) -> BlockedError | None:
        """Where only the limits on size are in the way: what a design without them needs."""
        wishes = self.brief.wishes
        if not any(getattr(wishes, name) for name in _SIZE_LIMITS):
            return None
        objective = Objective.CENTER_DISTANCE if wishes.max_center_distance or wishes.max_length else Objective.VOLUME
        free = replace(wishes, objective=objective, **dict.fromkeys(_SIZE_LIMITS))  # type: ignore[arg-type]
        return oversize(self.brief, Search(replace(self.brief, wishes=free)).best)


def _check_ratio(brief: Brief) -> None:
    wishes = brief.wishes
    count = wishes.stages or MOST_STAGES
    most = wishes.max_stage_ratio**count
    if brief.ratio > most * (1 + wishes.ratio_tolerance) and not any(brief.stage_pins):
        template = "allows a ratio of {most} in {count} stage(s), but {ratio} is needed. Allow more, or more stages."
        raise BlockedError("max_stage_ratio", template, most=most, count=count, ratio=brief.ratio)


def _check_torque(brief: Brief) -> None:
    torque = brief.overload * brief.power / (brief.output_speed * (1 + float(brief.wishes.ratio_tolerance)))
    bore, least = max(bearings_by_bore(), default=0.0), torsion_diameter(brief, torque)
    if least < bore:
        return
    template = (
        "gives the output shaft {torque} with its overload. That needs over {least}, and the catalog's bearings end at "
        "{bore}. Add larger ones, or choose a stronger shaft_steel."
    )
    raise BlockedError("power", template, torque=MOMENT(torque), least=LENGTH(least), bore=LENGTH(bore))


def _stage_counts(brief: Brief) -> list[int]:
    """The usual number for the ratio first, then more, then fewer. Pins set the least."""
    least = max(
        (number for number in range(1, MOST_STAGES + 1) if brief.stage_pins[number - 1] or brief.shaft_pins[number]),
        default=1,
    )
    if brief.wishes.stages:
        if least > brief.wishes.stages:
            raise InputError(f"stages: is {brief.wishes.stages}, but the pins are for {least}.")
        return [brief.wishes.stages]
    usual = max(least, 1 + sum(brief.ratio > most for most in _USUAL_RATIOS))
    return [*range(usual, MOST_STAGES + 1), *range(usual - 1, least - 1, -1)]
