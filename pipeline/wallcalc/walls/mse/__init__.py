"""A wall of mechanically stabilised earth, by the simplified method of FHWA GEC 11."""
