"""Piles by limit equilibrium. Here `z` is depth below the top, and pressure is positive towards the front."""
