"""A wall of gabions, or of precast or segmental blocks, laid dry in courses."""
