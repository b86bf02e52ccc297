"""A propped or basement wall: a stem on a footing, held by a floor or a strut."""
