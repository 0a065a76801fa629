"""Whether water gets to what is credited with it: past a second way out, or through an equalizer pipe."""

import numpy as np

from calcs.analysis.gaps import Missing, gap
from calcs.analysis.quantities import Low, declare
from calcs.analysis.site import Site
from calcs.methods.ponds.sills import BEYOND, Sill, sills_beyond
from calcs.swmm.hydrographs import through_links
from calcs.swmm.layout import Link
from calcs.swmm.sheets import SOLUTIONS
from calcs.swmm.solving import Solution, Trial
from calcs.swmm.storage import volume_for

for _group in ("ponds", "structures"):
    UNDIVIDED = declare(
        _group, "soaking", per_storm=False, undivided_cuft=Low("Runoff that all reaches the practice below")
    )
FILLED = declare(
    "ponds", "soaking", per_storm=False, filled_pct=Low("Share of it that fills before its pool spills")
)

# TR-55's peak from a small site, in a Type II or III storm, would bring its whole runoff in about this time.
_ARRIVES_IN_SECONDS = 3600
_TRACE_SHARE, _TRACE_CFS = 0.05, 0.005
_RUNNING_FT = 0.05  # over a sill


def _solutions(site: Site, name: str) -> list[Solution]:
    """One for each storm, or `Missing` with the reason."""
    if not site.storms:
        raise Missing(gap("project", "rainfall", reason="only a routed storm shows where its water goes"))
    for storm in site.storms:
        site.sheets[name].get("release_cfs", storm)
    return [site.kept[SOLUTIONS][name, storm] for storm in site.storms]


def put_undivided_volumes(site: Site) -> None:
    """Only where water passes that practice by, in some storm."""
    network = site.network
    for name in network.splits:
        practice = network.practice_below(network.below[name])
        if network.groups[name] not in ("ponds", "structures") or practice in (None, *network.pools.of(name)):
            continue
        sheet = site.sheets[name]
        with sheet.attempt(UNDIVIDED):
            solutions = _solutions(site, name)
            found = (_undivided_cuft(each, trial, name) for each in solutions for trial in each.trials)
            if volumes_cuft := [each for each in found if each is not None]:
                sheet.note(
                    "What it holds when water first takes another way, and what it has passed by then "
                    "or would pass in an hour at that rate."
                )
                sheet.put(UNDIVIDED[0], max(volumes_cuft))


def _undivided_cuft(solution: Solution, trial: Trial, name: str) -> float | None:
    layout, network = solution.model.layout, solution.model.site.network
    spots, practice = layout.with_boxes([name]), network.practice_below(network.below[name])
    kept: list[Link] = []
    lost: list[Link] = []
    for link in (link for spot in spots for link in spot.leaving):
        reached = network.practice_below(link.way)
        if link.lower in spots or link in layout.infiltration.values() or reached in network.pools.of(name):
            continue
        (kept if reached in network.pools.of(practice or "") else lost).append(link)
    kept_cfs = through_links(kept)(trial)
    spills = through_links(lost)(trial) > np.maximum(_TRACE_SHARE * kept_cfs, _TRACE_CFS)
    if not spills.any():
        return None
    before = slice(max(int(spills.argmax()), 1))
    passed_cuft = 60 * float(np.trapezoid(kept_cfs[before], trial.run.minutes[before]))
    held = trial.run.series("nodes", spots[0].name, "volume")[before]
    return float(held.max() - held[0]) + max(passed_cuft, _ARRIVES_IN_SECONDS * float(kept_cfs[before].max()))


def put_filled_shares(site: Site) -> None:
    """Only for a pond whose pool spills elsewhere, in some storm, from above that pond's floor."""
    for sheet in site.sheets_of("ponds"):
        members = site.network.pools.members.get(sheet.id)
        if not (members and sheet.id in site.kept[BEYOND]):
            continue
        with sheet.attempt(FILLED):
            solutions = _solutions(site, sheet.id)
            shares = []
            for sill in sills_beyond(site, sheet):
                if (
                    sill.device
                    and sill.owner.id in members
                    and sill.level_ft > sheet.use("start_ft") + _RUNNING_FT
                ):
                    found = (
                        _filled_share(each, trial, sheet.id, sill)
                        for each in solutions
                        for trial in each.trials
                    )
                    shares += [max(known)] if (known := [each for each in found if each is not None]) else []
            if shares:
                sheet.note(
                    "What it holds as water first leaves elsewhere, and would gain in an hour at that rate."
                )
                sheet.put(FILLED[0], 100 * min(*shares, 1.0))


def _filled_share(solution: Solution, trial: Trial, name: str, sill: Sill) -> float | None:
    layout, run = solution.model.layout, trial.run
    spills = run.series("nodes", layout.entry[sill.owner.id].name, "head") > sill.level_ft + _RUNNING_FT
    if not spills.any():
        return None
    spot, at = layout.entry[name], max(int(spills.argmax()), 1)
    volume, held = volume_for(layout, spot.pond), run.series("nodes", spot.name, "volume")
    room_cuft = volume.storage_cuft(min(sill.level_ft, volume.breaks_ft[-1])) - solution.empty_cuft(spot)
    gain_cfs = max(float(held[at] - held[at - 1]), 0.0) / (60 * float(run.minutes[at] - run.minutes[at - 1]))
    return (float(held[at]) - solution.empty_cuft(spot) + _ARRIVES_IN_SECONDS * gain_cfs) / max(
        room_cuft, 1.0
    )
