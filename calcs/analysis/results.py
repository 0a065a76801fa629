"""Everything computed for a design."""

from typing import Any

from calcs.analysis.site import Site
from calcs.analysis.workings import RecordingSheet, Working

_SIGNIFICANT_FIGURES = 7


def _rounded(value: Any) -> Any:
    return float(f"{value:.{_SIGNIFICANT_FIGURES}g}") if isinstance(value, float) else value


class Results:
    def __init__(self, site: Site) -> None:
        self.site = site
        self.storms = site.storms
        self.sheets = site.sheets
        self.network = site.network
        self.rainfall = site.rain

    def as_dict(self) -> dict[str, dict[str, Any]]:
        """The report's `results`, by id."""
        return {
            name: {
                quantity: {storm: _rounded(v) for storm, v in value.items()}
                if type(value) is dict
                else _rounded(value)
                for quantity, value in self.sheets[name].values.items()
                if value != {}
            }
            for name in sorted(self.sheets)
            if self.sheets[name].values
        }

    def workings(self, element: str) -> list[Working]:
        """How each result of an element was reached. It must be among those that `analyse` was to explain."""
        sheet = self.sheets[element]
        if not isinstance(sheet, RecordingSheet):
            raise KeyError(f"{element} was not among the elements to explain")
        return [working for key, working in sheet.workings.items() if sheet.peek(*key) is not None]
