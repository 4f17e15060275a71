"""ARRIVAL Lab: decide where the train ends up, without following it.

>>> import arrival
>>> solution = arrival.solve(arrival.generate("counter", 40), set="fvs")
>>> solution.destination, solution.steps
('d', 2199023255550)
"""

from arrival.errors import ArrivalError, TimeLimit
from arrival.families import generate
from arrival.formats import load
from arrival.instance import Instance
from arrival.solve import Solution, solve

__all__ = ["ArrivalError", "Instance", "Solution", "TimeLimit", "generate", "load", "solve"]
