"""From a pack's `modules` to the methods, rules, questions, prompts and documents that they bring.

Each entry is stamped with its module and a digest of the figures. It is written again only when those change,
so a published pack keeps its rules when Outfall's catalog changes, and a city may reword or switch off one.
"""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from string import Template
from typing import Any

from calcs.design.errors import Problem, suggestion
from criteria.errors import PackError
from criteria.modules.options import Module, catalog, is_given, shared

PARTS = ("questions", "rules", "clauses", "documents")
_REPLACED = "Replaced by the module "
_REPLACED_SQFT = "(project.details.replaced_impervious_sqft if project.impervious_pre_pct > 0 else 0)"
_ONE_HOUSE = (
    "given(project.details.single_house) and project.details.single_house "
    'and project.land_use == "residential"'
)
_DIRECTIVES = ("with", "each", "replaces", "everywhere", "stays")
_WHOLE = re.compile(r"\$(\w+)")

Data = dict[str, Any]


def expanded(pack: Mapping[str, Any]) -> Data:
    """The pack's mapping, with its modules' entries up to date. Raises `PackError` on a bad figure."""
    data = dict(pack)
    lists = [data.get(part, []) for part in PARTS]
    mappings = [data.get(key, {}) for key in ("modules", "methods", "terms", "reports_under")]
    if not all(isinstance(each, list) and all(isinstance(row, dict) for row in each) for each in lists):
        return data  # The pack's own checks say what is wrong.
    if not all(isinstance(each, dict) for each in mappings):
        return data
    present = {str(entry["module"]) for entries in lists for entry in entries if entry.get("module")}
    chosen = _checked(data.get("modules", {}))
    stamps = {name: _stamp(name, chosen) for name in chosen}
    if chosen:
        data["modules"] = chosen
    if present == set(stamps.values()):
        return data
    data = json.loads(json.dumps(data))
    were_replaced = [
        rule.get("id")
        for rule in data.get("rules", [])
        if str(rule.get("switched_off")).startswith(_REPLACED)
    ]
    for stamp in present - set(stamps.values()):
        _remove(data, stamp)
    if chosen:
        for groups, terms in shared()["terms"].items():
            data.setdefault("terms", {})[groups] = terms | data.get("terms", {}).get(groups, {})
    for name, stamp in stamps.items():
        module = catalog()[name]
        values = _values(module, chosen)
        _add_methods(data, module, values)
        for part in PARTS:
            entries = [e for template in getattr(module, part) for e in _entries(module, template, values)]
            _replace(data, module, entries, only=were_replaced if stamp in present else None)
            _add_entries(data, module, part, entries, stamp, values, is_new=stamp not in present)
    return data


def storms_needed(name: str, figures: Data) -> list[str]:
    module = catalog()[name]
    storms: set[str] = set()
    for key, value in module.filled(figures).items():
        kind = module.options[key].type
        if value and kind in ("storm", "storms", "by_storm", "storm_pairs"):
            storms.update([value] if kind == "storm" else value)
            storms.update(value.values() if kind == "storm_pairs" else ())
    return sorted(storms, key=float)


def _checked(modules: Data) -> dict[str, Data]:
    problems, chosen = [], {}
    for name, given in modules.items():
        if name not in catalog():
            reason = f'there is no module "{name}"{suggestion(str(name), catalog())}'
            problems.append(Problem("modules", reason))
        elif given is not None:
            chosen[name], faults = catalog()[name].checked(given)
            for key, fault in faults.items():
                where = f"module {name}, {key}".removesuffix(", ")
                problems.append(Problem(where, fault, path=("modules", name, key)))
    if problems:
        raise PackError(problems)
    return {name: chosen[name] for name in catalog() if name in chosen}


def _stamp(name: str, chosen: dict[str, Data]) -> str:
    figures = json.dumps([chosen[name], chosen.get("thresholds")], sort_keys=True)
    return f"{name}@{hashlib.sha256(figures.encode()).hexdigest()[:8]}"


def _values(module: Module, chosen: dict[str, Data]) -> Data:
    """What a template's `$names` stand for."""
    thresholds = catalog()["thresholds"].filled(chosen.get("thresholds", {}))
    values = (
        thresholds
        | module.filled(chosen[module.name])
        | {"module": module.name, "capacity": module.capacity, "required": module.required}
    )
    own = [values.get("from_disturbed_ac"), values.get("from_impervious_sqft")]
    has_own = any(map(is_given, own))
    disturbed_ac, impervious_sqft = own if has_own else (values["disturbed_ac"], values["impervious_sqft"])
    if 0 in (disturbed_ac, impervious_sqft):  # Every project reaches a threshold of nothing.
        disturbed_ac = impervious_sqft = None
    paving = "project.added_paving_sqft" + (f" + {_REPLACED_SQFT}" if values["counts_replaced"] else "")
    reached = [f"project.disturbed_area_ac >= {disturbed_ac:.10g}"] if disturbed_ac else []
    reached += [f"{paving} >= {impervious_sqft:.10g}"] if impervious_sqft else []
    if values["common_plan"] and disturbed_ac and not has_own:
        reached.append("project.details.in_common_plan")
    tests = [f"({' or '.join(reached)})" if len(reached) > 1 else reached[0]] if reached else []
    if values["house_sqft"]:
        values["is_house"] = f"{_ONE_HOUSE} and project.added_paving_sqft <= {values['house_sqft']:.10g}"
        tests.append(f"not ({values['is_house']})")
    return values | {"applies": tests}


def _entries(module: Module, template: Data, values: Data) -> Iterator[Data]:
    """`with` names options that must be given: `a|b` either, `!a` not, and `a=b` with that choice.

    `each` names an option whose rows each give an entry, with the row's `$key`, `$figure` and `$choice`.
    """
    if not all(
        any(_holds(one, values) for one in each.split("|")) for each in template.get("with", "").split()
    ):
        return
    if "each" not in template:
        yield _filled(template, values)
        return
    rows, choices = values[template["each"]] or {}, module.options[template["each"]].choices
    for key in rows:
        figure = rows[key] if isinstance(rows, dict) else None
        yield _filled(template, values | {"key": key, "figure": figure, "choice": choices.get(key)})


def _holds(wanted: str, values: Data) -> bool:
    name, _, choice = wanted.lstrip("!").partition("=")
    return (values[name] == choice if choice else is_given(values[name])) != wanted.startswith("!")


def _filled(template: Any, values: Data) -> Any:
    if isinstance(template, dict):
        return {key: _filled(value, values) for key, value in template.items()}
    if not isinstance(template, str) or "$" not in template:
        return template
    if whole := _WHOLE.fullmatch(template):
        return values[whole[1]]
    return Template(template).substitute(
        {name: f"{value:.10g}" if isinstance(value, float) else value for name, value in values.items()}
    )


def _replace(data: Data, module: Module, entries: list[Data], only: list[Any] | None) -> None:
    """Switch off the advisory rules that these replace. One that the city made mandatory stays.

    A module that was already on takes over `only` those that another has just given up.
    """
    ids = [each for entry in entries for each in entry.get("replaces", "").split()]
    for rule in data.get("rules", []):
        is_wanted = rule.get("id") in ids and (only is None or rule["id"] in only)
        if is_wanted and rule.get("force") == "should" and not rule.get("switched_off"):
            rule["switched_off"] = f"{_REPLACED}“{module.title}”."


def _add_entries(
    data: Data, module: Module, part: str, entries: list[Data], stamp: str, values: Data, *, is_new: bool
) -> None:
    """Two modules may bring the same question or document, which the pack then holds once."""
    held = data.setdefault(part, [])
    key = {"questions": "name", "documents": "type"}.get(part, "id")
    for entry in entries:
        if not is_new if key == "id" else any(other.get(key) == entry[key] for other in held):
            continue
        tests = [*([] if entry.get("everywhere") else values["applies"]), entry.get("when")]
        entry = {
            name: value for name, value in entry.items() if name not in _DIRECTIVES and value is not None
        }
        entry["module"] = stamp
        if part != "questions":
            entry = {"force": values["force"], "section": values["section"] or ""} | entry
            entry["force"] = "should" if values["force"] == "should" else entry["force"]
            if entry.get("for", "project") == "project" and (
                item := data.get("reports_under", {}).get(module.under)
            ):
                entry["checklist"] = item
        if when := " and ".join(filter(None, tests)):
            entry["when"] = when
        held.append(entry)


def _add_methods(data: Data, module: Module, values: Data) -> None:
    for topic, template in module.methods.items():
        for parameters in _entries(module, template, values):
            method = data.setdefault("methods", {}).setdefault(topic, {})
            for name, value in parameters.items():
                if name not in _DIRECTIVES and value is not None:
                    method.setdefault(name, value)
    # With no storms and no rainfall of its own, a pack analyzes those that each design brings.
    if data.get("storms") or _has_rainfall(data):
        storms = (
            data["storms"] if isinstance(data.get("storms"), list) else [*filter(None, [data.get("storms")])]
        )
        storms = list(map(str, storms))
        data["storms"] = storms + [s for s in storms_needed(module.name, values) if s not in storms]


def _has_rainfall(data: Data) -> bool:
    rainfall = data.get("methods", {}).get("rainfall")
    return isinstance(rainfall, dict) and bool(
        rainfall.keys() & {"intensity_in_per_hr", "equations", "depth_24h_in", "regions"}
    )


def _remove(data: Data, stamp: str) -> None:
    for part in PARTS:
        data[part] = [entry for entry in data.get(part, []) if entry.get("module") != stamp]
    if (module := catalog().get(stamp.partition("@")[0])) is None:
        return
    for rule in data["rules"]:
        if rule.get("switched_off") == f"{_REPLACED}“{module.title}”.":
            del rule["switched_off"]
    for topic, template in module.methods.items():
        if not template.get("stays"):  # A topic that every pack has is left as it is.
            data.get("methods", {}).pop(topic, None)
