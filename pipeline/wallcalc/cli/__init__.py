"""The command line: the commands, what they print, and the starter files that `init` writes."""

from wallcalc.cli.commands import main

__all__ = ["main"]
