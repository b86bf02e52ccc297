"""One folder for each type of wall. docs/architecture.md says what a folder holds."""

# The model reads every type's `fields.py` as it loads, so it must start before any of them does.
import wallcalc.model  # noqa: F401
