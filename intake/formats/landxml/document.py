"""The parts of a LandXML document that describe pipes, and its units."""

from dataclasses import dataclass, field
from xml.parsers import expat

from intake.formats._draft import Draft
from intake.formats._values import FT_PER_M, scaled

# Surfaces can be a thousand times larger than the pipes, so they are never built.
_KEPT = ("units", "project", "application", "pipenetworks")
_DEEPEST = 8
_FEET = {
    "foot": 1.0, "feet": 1.0, "ussurveyfoot": 1.0, "inch": 1 / 12, "mile": 5280.0, "miles": 5280.0,
    "millimeter": FT_PER_M / 1000, "centimeter": FT_PER_M / 100, "meter": FT_PER_M,
    "kilometer": FT_PER_M * 1000,
}  # fmt: skip
_LARGEST_PIPE_IN = 480


@dataclass(eq=False)
class Tag:
    """An element, known by its local name in any letter case."""

    name: str
    attributes: dict[str, str]
    line: int
    children: list["Tag"] = field(default_factory=list)
    text: list[str] = field(default_factory=list)

    def all(self, name: str) -> list["Tag"]:
        return [child for child in self.children if child.name == name.lower()]

    def first(self, name: str) -> "Tag | None":
        return next(iter(self.all(name)), None)

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute.lower(), "").strip()

    def words(self) -> list[str]:
        return "".join(self.text).split()

    def number(self, draft: Draft, attribute: str, factor: float = 1.0) -> float | None:
        return scaled(draft.number(self.get(attribute), attribute, self.line), factor)


def parse(draft: Draft) -> Tag:
    parser = expat.ParserCreate("utf-8")  # the text is already decoded, whatever it declares
    top = Tag("", {}, 1)
    open_tags: list[Tag | None] = [top]

    def start(name: str, attributes: dict[str, str]) -> None:
        parent, tag = open_tags[-1], None
        if parent is not None and len(open_tags) < _DEEPEST:
            local = name.rpartition(":")[2].lower()
            if len(open_tags) != 2 or local in _KEPT:
                folded = {key.lower(): value for key, value in attributes.items()}
                tag = Tag(local, folded, parser.CurrentLineNumber + skipped)
                parent.children.append(tag)
        open_tags.append(tag)

    def characters(text: str) -> None:
        if tag := open_tags[-1]:
            tag.text.append(text)

    def refuse_doctype(*_: object) -> None:
        # Without one, no entity can expand or name another file.
        raise draft.source.refusal("has a DOCTYPE, which LandXML never needs", parser.CurrentLineNumber)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_tags.pop()
    parser.CharacterDataHandler = characters
    parser.StartDoctypeDeclHandler = refuse_doctype
    text = draft.source.text.lstrip()
    skipped = draft.source.text.count("\n", 0, len(draft.source.text) - len(text))
    try:
        parser.Parse(text.encode(errors="replace"), True)
    except expat.ExpatError as error:
        reason = f"is not well-formed XML: {expat.ErrorString(error.code)}"
        raise draft.source.refusal(reason, error.lineno + skipped) from None
    return top.children[0]


@dataclass(frozen=True)
class Units:
    """Feet in each of the file's units."""

    length_ft: float
    elevation_ft: float
    sizes_ft: dict[str, float | None]  # by attribute: diameter, width, height
    metric: bool

    def size_in(self, draft: Draft, tag: Tag, attribute: str, name: str, least_in: float = 2) -> float | None:
        """A size in its declared unit; if that is absent or absurd, in the one unit that makes sense."""
        value = tag.number(draft, attribute)
        if not value:
            return None
        declared = self.sizes_ft["width" if attribute == "span" else attribute]
        if declared and least_in <= value * declared * 12 <= _LARGEST_PIPE_IN:
            return value * declared * 12
        words = ("meter", "millimeter") if self.metric else ("inch", "foot")
        fitting = [word for word in words if least_in <= value * _FEET[word] * 12 <= _LARGEST_PIPE_IN]
        if fitting == ["inch", "foot"]:
            # No drain is under 4 in, and few are 12 ft; between those only the engineer can tell.
            fitting = ["foot"] if value < 4 else ["inch"] if value >= 12 else []
        if len(fitting) != 1:
            draft.note(f"The {attribute} is implausible or its unit unclear, so it was left blank", name)
            return None
        draft.note(
            f"Confirm the {attribute}: its unit is absent or absurd, and was taken as {fitting[0]}", name
        )
        return value * _FEET[fitting[0]] * 12


def units_of(draft: Draft, root: Tag) -> Units:
    block = root.first("Units")
    system = block and (block.first("Imperial") or block.first("Metric"))
    if not system or system.get("linearUnit").lower() not in _FEET:
        line = (system or block or root).line
        raise draft.source.refusal("needs Units with a linearUnit, such as foot or meter", line)

    def feet(attribute: str) -> float | None:
        return _FEET.get(system.get(attribute).lower())

    length_ft = _FEET[system.get("linearUnit").lower()]
    metric = "meter" in system.get("linearUnit").lower()
    if metric:
        draft.note("Metric lengths were converted to feet, and sizes to inches.")
    sizes = {
        "diameter": feet("diameterUnit"),
        "width": feet("widthUnit"),
        "height": feet("heightUnit"),
    }
    return Units(length_ft, feet("elevationUnit") or length_ft, sizes, metric)
