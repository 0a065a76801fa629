"""Recomputing a changed design, on as little of it as will do, within an allowance of work."""

from dataclasses import dataclass

import calcs
from calcs import Basis, Design
from calcs.analysis.quantities import QUANTITIES
from criteria.checker import Checker
from criteria.expressions.scope import Item, Read, Scope
from criteria.fixes.changing import cut_out
from criteria.pack import Pack
from criteria.report import Finding

# Work is counted in pipes analysed for one storm, never in seconds, so the same input gives the same fixes.
_ANY_TRIAL = 60
_WEIGHTS = {"ponds": 400, "channels": 20, "culverts": 10}
_NEIGHBOURHOOD_LINKS = 3


class OutOfWork(Exception):
    pass


class Allowance:
    def __init__(self, work: int) -> None:
        self.left = work

    def spend(self, work: int) -> None:
        if work > self.left:
            raise OutOfWork
        self.left -= work


@dataclass(frozen=True)
class Bench:
    """A design, or a part of it, and the storms to analyse on it."""

    design: Design
    basis: Basis
    work: int
    is_whole: bool = False

    def checker(self, design: Design, pack: Pack, allowance: Allowance) -> Checker:
        allowance.spend(self.work)
        return Checker(design, pack, calcs.analyse(design, self.basis))


def whole_bench(checker: Checker) -> Bench:
    work = _work(checker.design, len(checker.results.storms))
    return Bench(checker.design, checker.pack.basis, work, is_whole=True)


def small_benches(
    checker: Checker, finding: Finding, reads: list[Read], movable: set[str], storms: set[str]
) -> list[Bench]:
    """Quicker places to try a change, the quickest first. One serves only if it gives the same finding."""
    scope = checker.scope
    basis = Basis(storms=sorted(storms), methods=checker.pack.basis.methods)
    analysed = len(storms | set(checker.results.rainfall.storms))
    designs = []
    if is_local(scope, reads):
        names = {finding.element, *movable, *(read.element for read in reads)} & scope.items.keys()
        names = _neighbourhood(scope, names)
        if storms:
            scope.renew_allowance()
            names |= {each.id for each in scope.upstream(scope.items[finding.element])}
        designs.append(cut_out(scope, names))
    if storms != set(checker.results.storms):
        designs.append(checker.design)
    return [Bench(design, basis, _work(design, analysed)) for design in designs]


def is_local(scope: Scope, reads: list[Read]) -> bool:
    """Whether a rule read only geometry and the flow in pipes, which nothing further down can change."""
    for read in reads:
        if read.kind == "result":
            group = scope.items[read.element].group
            quantity = QUANTITIES[group][read.name]
            if group not in ("pipes", "structures", "culverts", "channels"):
                return False
            if quantity.per_storm and (group != "pipes" or quantity.elevation):
                return False
    return True


def _neighbourhood(scope: Scope, names: set[str]) -> set[str]:
    def is_plain(item: Item) -> bool:
        return item.group in ("pipes", "structures")

    edge = names
    for _ in range(_NEIGHBOURHOOD_LINKS):
        links = (
            other
            for name in edge
            for other in (scope.network.below.get(name), *scope.network.above.get(name, ()))
        )
        edge = {name for name in links if name and name not in names and is_plain(scope.items[name])}
        names = names | edge
    return names


def _work(design: Design, storms: int) -> int:
    weights = [_WEIGHTS.get(element.group, 1) for element in design.elements()]
    return _ANY_TRIAL + len(weights) + sum(weights) * storms
