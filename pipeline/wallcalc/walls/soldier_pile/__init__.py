"""Steel piles that stand apart, with timber lagging between them."""
