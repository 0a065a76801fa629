"""The pack format: what a pack's files, or its mapping, may hold."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PositiveFloat, model_validator

from calcs.analysis.quantities import unit_of

COMPARISONS = ("at_least", "more_than", "at_most", "less_than")


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _as_text(value: Any) -> Any:
    return str(value).lower() if isinstance(value, bool) else value


def _as_setting(value: Any) -> Any:
    return value if isinstance(value, dict) else {"value": value}


Id = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]{0,59}$")]
Name = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]{0,79}$")]
Text = Annotated[str, Field(max_length=4000, pattern=r"^[^\x00-\x08\x0b-\x1f]*$")]
Section = Annotated[str, Field(max_length=40, pattern=r"^[^\x00-\x1f]*$")]
Expression = Annotated[str, Field(min_length=1, max_length=2000), BeforeValidator(_as_text)]
Words = Annotated[list[Text], BeforeValidator(_listed)]
Ids = Annotated[list[Id], BeforeValidator(_listed)]
Percent = Annotated[float, Field(ge=0, le=100)]
Force = Literal["shall", "should"]
CitedRule = Literal[
    "stated-value", "area-balance", "rainfall", "input-consistent", "input-customary", "documents-agree"
]
Milestone = Literal["permit", "plat", "occupancy", "ongoing"]


class Entry(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        str_strip_whitespace=True,
        frozen=True,
        defer_build=True,
    )


class Scoped(Entry):
    """An entry that concerns some of a design's elements."""

    groups: Words = Field(default_factory=list, alias="for")
    when: Expression | None = None
    module: Annotated[str, Field(pattern=r"^(\w{1,40}@\w{8})?$")] = (
        ""  # the module that brought it, and a digest
    )


class Setting(Entry):
    value: Annotated[bool, Field(strict=True)] | float | Text | list[float | Text]
    label: Text = ""


class ChecklistItem(Scoped):
    id: Id
    title: Text
    group: Text = ""
    section: Section = ""
    clauses: Ids = Field(default_factory=list)
    look_for: Annotated[Words, Field(max_length=40)] = Field(default_factory=list)


class Sheets(Entry):
    """The sizes that plan sheets may have, either way up."""

    sizes_in: list[tuple[PositiveFloat, PositiveFloat]] = Field(default_factory=list)
    section: Section = ""


class Question(Scoped):
    name: Name
    label: Text
    type: Literal["number", "yes_no", "choice", "text"] = "number"
    choices: Words = Field(default_factory=list)
    minimum: float | None = 0
    shared: bool = False
    optional: bool = False  # for forms: most designs need not answer it
    on_plans: bool = False  # about drafting or construction: unanswered, its rules are prompts
    own_unit: Text | None = Field(None, alias="unit")

    @model_validator(mode="before")
    @classmethod
    def _is_optional_on_plans(cls, data: Any) -> Any:
        return {**data, "optional": True} if isinstance(data, dict) and data.get("on_plans") else data

    @property
    def unit(self) -> str:
        if self.own_unit is not None:
            return self.own_unit
        return unit_of(self.name) if self.type == "number" else ""

    @model_validator(mode="after")
    def _is_complete(self) -> "Question":
        if not self.groups:
            raise ValueError('needs "for", the kind of element that it asks about')
        if (self.type == "choice") != bool(self.choices):
            raise ValueError('"choices" and "type: choice" go together')
        return self


class Rule(Scoped):
    id: Id
    title: Text
    also: Ids = Field(default_factory=list)
    section: Section = ""
    checklist: Id | None = None
    force: Force = "shall"
    force_on_private: Force | None = None
    storms: Words = Field(default_factory=list)

    value: Expression | None = None
    at_least: Expression | None = None
    more_than: Expression | None = None
    at_most: Expression | None = None
    less_than: Expression | None = None
    one_of: Words | None = None
    require: Expression | None = None
    best_case: Expression | None = None
    met_by: Expression | None = None

    unless: Expression | None = None
    waiver: Expression | None = None
    waiver_is: Text = ""
    refer: bool = False
    involves: Expression | None = None
    follows: dict[Id, Expression] = Field(default_factory=dict)
    provisional: bool = False
    switched_off: Text = ""

    what: Text = ""
    unit: Text | None = None
    limit_is: Text = ""
    message: Text = ""
    advice: Text = ""

    @model_validator(mode="after")
    def _has_one_test(self) -> "Rule":
        limited = any(getattr(self, name) is not None for name in COMPARISONS)
        if not self.groups:
            raise ValueError('needs "for", the kind of element that it checks')
        if limited + (self.one_of is not None) + (self.require is not None) != 1:
            raise ValueError(f"needs exactly one test: a limit ({', '.join(COMPARISONS)}), one_of or require")
        if (self.value is None) == (self.require is None):
            raise ValueError('needs "value" with a limit or one_of, and no "value" with "require"')
        if self.best_case is not None and sum(getattr(self, name) is not None for name in COMPARISONS) != 1:
            raise ValueError('"best_case" needs a value with one limit')
        return self


class Clause(Scoped):
    """A row of the ledger. It is a prompt unless a rule names it, a method applies it or it is omitted."""

    id: Id
    text: Text
    section: Section = ""
    force: Force = "shall"
    kind: Literal["computed", "declared", "document", "judgement"] = "judgement"
    checklist: Id | None = None
    method: Text = ""
    omitted: Text = ""
    milestone: Milestone | None = None  # a duty that begins after approval: a standard condition


class RequiredDocument(Scoped):
    """A type of document, needed where the design has an element that `for` and `when` select."""

    type: Name
    title: Text
    section: Section = ""
    checklist: Id | None = None
    force: Force = "shall"


class Tolerances(Entry):
    stated_pct: Percent = 3
    hydrograph_pct: Percent = 8
    elevation_ft: Annotated[float, Field(ge=0, le=10)] = 0.15
    area_pct: Percent = 3
    rainfall_pct: Percent = 3


class Convention(Entry):
    """Another accepted way to compute, as changes to the pack's methods."""

    title: Text
    methods: dict[str, dict[str, Any]]


class Citation(Entry):
    """Where the manual asks for one of the rules that every pack has."""

    section: Section = ""
    checklist: Id | None = None
    also: Ids = Field(default_factory=list)
    unless: Expression | None = None  # a project that it does not concern


class InputCheck(Entry):
    """A pack's changes to one of the checks of inputs. What it leaves out stays as in the catalog."""

    low: float | None = None
    high: float | None = None
    use: float | None = Field(None, description="The value that a careful reviewer would take instead")
    source: Text = ""
    section: Section = ""
    fixed: bool = Field(False, description="The manual fixes the value, so a pass that hinges on it fails")
    switched_off: Text = Field("", description="Why the city does without this check")


class PrivateWorks(Entry):
    advisory_sections: Words = Field(default_factory=list)
    unless: Expression | None = None


class Definition(Entry):
    id: Id
    version: Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._+-]{0,39}$")]
    title: Text
    description: Text = ""
    certification: Text = ""
    provisional_note: Text = ""

    storms: Annotated[Words, Field(max_length=24)] = Field(default_factory=list)
    methods: dict[str, dict[str, Any]] = Field(default_factory=dict)
    conventions: Annotated[dict[Name, Convention], Field(max_length=24)] = Field(default_factory=dict)
    tolerances: Tolerances = Field(default_factory=Tolerances)
    built_in: dict[CitedRule, Citation] = Field(default_factory=dict)

    modules: dict[Name, dict[str, Any]] = Field(default_factory=dict)
    inputs: dict[Name, InputCheck] = Field(default_factory=dict)

    settings: dict[Name, Annotated[Setting, BeforeValidator(_as_setting)]] = Field(default_factory=dict)
    tables: dict[Name, dict[str, Any]] = Field(default_factory=dict)
    terms: dict[str, dict[Name, Expression]] = Field(default_factory=dict)
    private_works: PrivateWorks = Field(default_factory=PrivateWorks)

    checklist: Annotated[list[ChecklistItem], Field(max_length=500)] = Field(default_factory=list)
    documents: Annotated[list[RequiredDocument], Field(max_length=100)] = Field(default_factory=list)
    sheets: Sheets = Field(default_factory=Sheets)
    reports_under: dict[str, Id] = Field(default_factory=dict)
    questions: Annotated[list[Question], Field(max_length=2000)] = Field(default_factory=list)
    rules: Annotated[list[Rule], Field(max_length=2000)] = Field(default_factory=list)
    clauses: Annotated[list[Clause], Field(max_length=5000)] = Field(default_factory=list)
