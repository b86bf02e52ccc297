"""A stem on a footing: all that cantilever and propped walls share."""
