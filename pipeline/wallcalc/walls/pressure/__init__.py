"""A bare face: the thrust on it, and no checks."""
