"""ARRIVAL Lab: decide where the train ends up, without following it."""
