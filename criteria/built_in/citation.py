"""Where a pack reports the rules that every pack has."""

from criteria.definition import Citation
from criteria.expressions.scope import Item
from criteria.ledger import checklist_item_for
from criteria.pack import Pack
from criteria.report import Finding

_NO_CITATION = Citation()


def finding_for(pack: Pack, rule: str, title: str, item: Item, *key_parts: str | None) -> Finding:
    """An unchecked finding, for the rule to fill in."""
    citation = next((c for name, c in pack.definition.built_in.items() if name == rule), _NO_CITATION)
    return Finding(
        key="/".join(filter(None, (rule, item.id, *key_parts))),
        rule=rule,
        title=title,
        element=item.id,
        outcome="unchecked",
        message="",
        section=citation.section,
        checklist_item=citation.checklist or checklist_item_for(pack.definition, [item.group]),
        also=tuple(citation.also),
    )
