"""The project block, printed in every title block."""

from collections.abc import Iterable
from typing import Literal, Self

from wallcalc.model.fields import Line, Model, other


class Project(Model):
    name: Line | None = other("Project", "The project's name.")
    number: Line | None = other("Job number", "The job number.")
    client: Line | None = other("Client", "The client.")
    location: Line | None = other("Location", "Where the walls stand.")
    company: Line | None = other("Company", "The firm that issues the calculation.")
    logo: Line | None = other("Logo", "A PNG, JPEG or SVG file, relative to the file that names it.")
    prepared_by: Line | None = other("Prepared by", "Who prepared the calculation.")
    checked_by: Line | None = other("Checked by", "Who checked it. The name lapses when the design changes.")
    approved_by: Line | None = other("Approved by", "Who approved it. The name lapses likewise.")
    revision: Line | None = other("Project revision", "The firm's label, such as P01, for walls that give none.")
    purpose: Line | None = other("Purpose of issue", "Such as For approval.")
    date: Line | None = other("Date", "The date in the title block. Default: the day the package is issued.")
    soil_report: Line | None = other("Soil report", "The report that the soil values come from.")
    paper: Literal["a4", "letter"] | None = other("Paper", "Default: `a4`, or `letter` for a wall in US units.")

    def without(self, names: Iterable[str]) -> Self:
        return self.model_copy(update=dict.fromkeys(names))
