"""The text of a cell as a value: numbers, units, dates, bars and grades."""
