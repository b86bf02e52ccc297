"""A reinforced concrete cantilever wall: a stem on a base with a toe and a heel."""
