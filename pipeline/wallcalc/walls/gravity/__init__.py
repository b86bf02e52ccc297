"""A gravity wall of plain concrete or masonry."""
