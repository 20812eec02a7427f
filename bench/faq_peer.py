"""Restarts SciPy's FAQ on two unlabelled undirected graphs of one size, and prints the least unit cost."""

import json
import sys
import time

import numpy
from scipy.optimize import quadratic_assignment

job = json.load(sys.stdin)


def adjacency(edges):
    matrix = numpy.zeros((job["nodeCount"], job["nodeCount"]))
    for source, target in edges:
        matrix[source, target] = matrix[target, source] = 1
    return matrix


first, second = map(adjacency, job["graphs"])
deadline = time.perf_counter() + job["seconds"]
costs = []
# The last restart may run past the deadline, and still counts.
while time.perf_counter() < deadline:
    options = {"maximize": True, "P0": "randomized" if costs else "barycenter", "rng": len(costs)}
    order = quadratic_assignment(first, second, options=options).col_ind
    costs.append(abs(first - second[order][:, order]).sum() / 2)
print(min(costs))
