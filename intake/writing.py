"""From a design to a file."""

import json
from collections.abc import Mapping
from typing import Any

import yaml

from calcs import Basis, Design
from calcs.yaml_text import plain_value

ENDINGS = (".json", ".yaml", ".yml", ".xlsx", ".inp")


def write_design(
    design: Design,
    ending: str,
    *,
    pack: Mapping[str, Any] | None = None,
    basis: Basis | None = None,
    storm: str | None = None,
) -> tuple[bytes, list[str]]:
    """A file's content, and the notes of writing it.

    A workbook takes its questions and lists from `pack`. A SWMM model takes `storm`'s rain from `basis`.
    """
    if ending == ".json":
        return (json.dumps(design.as_dict(), indent=1, ensure_ascii=False) + "\n").encode(), []
    if ending in (".yaml", ".yml"):
        return _yaml(design).encode(), []
    if ending == ".xlsx":
        from intake.tables.export import write_workbook

        return write_workbook(design, pack), []
    if ending == ".inp":
        from intake.formats.swmm.writing import write_swmm

        text, notes = write_swmm(design, basis, storm)
        return text.encode(), notes
    raise ValueError(f"{ending} is not one of {', '.join(ENDINGS)}")


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def represent_text(self, text: str) -> yaml.ScalarNode:
        # PyYAML quotes by the rules of YAML 1.1, under which 1e3 and 08 are not numbers.
        style = None if isinstance(plain_value(text), str) else '"'
        return self.represent_scalar("tag:yaml.org,2002:str", text, style)

    def represent_items(self, items: list[Any]) -> yaml.SequenceNode:
        is_flat = not any(isinstance(item, list | dict) for item in items)
        return self.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=is_flat)


_Dumper.add_representer(list, _Dumper.represent_items)
_Dumper.add_representer(str, _Dumper.represent_text)


def _yaml(design: Design) -> str:
    return yaml.dump(
        design.as_dict(),
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=False,
        width=110,
    )
