"""What a pond and all at its level take in and let go, whichever way their pipes are drawn."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcs.analysis.flow import Flow
from calcs.analysis.hydrographs import Array
from calcs.swmm.hydrographs import as_flow, taken_in_cuft, through_links, undivided, volume_cuft
from calcs.swmm.layout import Link, Spot
from calcs.swmm.solving import Solution, Trial

# Of the water that has come in by a pipe. Any more that runs back is leaving, and not just returning.
_RETURNING_SHARE = 1.05


@dataclass
class Release:
    solution: Solution
    owner: str  # a pond or a structure

    @cached_property
    def members(self) -> list[str]:
        return self.solution.model.site.network.pools.of(self.owner)

    @cached_property
    def _spots(self) -> list[Spot]:
        return self.solution.model.layout.with_boxes(self.members)

    @cached_property
    def _entering(self) -> list[Link]:
        return [link for spot in self._spots for link in spot.entering if link.upper not in self._spots]

    def _exits(self, trial: Trial, *, to_ponds: bool) -> tuple[list[Link], list[Link]]:
        """The links by which water leaves: as drawn, and backward."""
        floors = self.solution.model.layout.infiltration.values()
        ahead = [
            link
            for link in (link for spot in self._spots for link in spot.leaving)
            if link.lower not in self._spots
            and link not in floors
            and self._leads_to_pond(link.way) == to_ponds
        ]
        back = [
            link
            for link in self._entering
            if _runs_backward(trial, link)
            and self._leads_to_pond(link.upper.element and link.upper.element.id) == to_ponds
        ]
        return ahead, back

    def _leads_to_pond(self, name: str | None) -> bool:
        return self.solution.model.site.network.pond_below(name) not in (None, *self.members)

    def peak_cfs(self, trial: Trial) -> float:
        ahead, back = self._exits(trial, to_ponds=False)
        rough = [link for link in ahead if not link.is_conduit and self.solution.is_smoothed(trial, link)]
        steady = through_links([link for link in ahead if link not in rough])(trial)
        peak_cfs = max(float((steady - through_links(back)(trial)).max()), 0.0)
        return peak_cfs + sum(trial.run.links[link.name].mean_cfs for link in rough)

    def inflow(self) -> Flow:
        def read(trial: Trial) -> Array:
            own = sum(trial.run.series("nodes", spot.name, "lateral") for spot in self._spots)
            return through_links(self._entering)(trial) + own

        peak_cfs = max(float(read(trial).max()) for trial in self.solution.trials)
        return undivided(self.solution, self.members) or as_flow(self.solution, read, peak_cfs)

    def inflow_cuft(self, trial: Trial) -> float:
        """Less what it hands on to other ponds."""
        ahead, back = self._exits(trial, to_ponds=True)
        onward = through_links(ahead)(trial) - through_links(back)(trial)
        onward_cuft = volume_cuft(self.solution, trial, lambda _: onward)
        return max(taken_in_cuft(self.solution, trial, *self._spots) - onward_cuft, 0.0)


def _runs_backward(trial: Trial, link: Link) -> bool:
    flows = through_links([link])(trial)
    return bool(np.maximum(-flows, 0.0).sum() > _RETURNING_SHARE * np.maximum(flows, 0.0).sum())
