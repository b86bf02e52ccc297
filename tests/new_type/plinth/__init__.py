"""A rectangle of concrete that carries a sign. It is a whole type of wall, as small as one can be."""
