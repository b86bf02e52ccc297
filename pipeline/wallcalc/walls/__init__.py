"""One folder for each type of wall. docs/architecture.md says what a folder holds."""
