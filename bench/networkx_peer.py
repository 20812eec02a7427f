"""Solves one priced pair, given as JSON on standard input, with networkx."""
import json
import resource
import sys
import time

import networkx


def build(shape: dict) -> networkx.Graph:
    graph = networkx.DiGraph() if shape["directed"] else networkx.Graph()
    graph.add_nodes_from((node, {"at": node}) for node in range(shape["nodeCount"]))
    for edge, ends in enumerate(zip(shape["source"], shape["target"])):
        graph.add_edge(*ends, at=edge)
    return graph


def costs(element: str, table: dict) -> dict:
    return {
        f"{element}_subst_cost": lambda a, b: table["substitution"][a["at"]][b["at"]],
        f"{element}_del_cost": lambda a: table["deletion"][a["at"]],
        f"{element}_ins_cost": lambda b: table["insertion"][b["at"]],
    }


job = json.load(sys.stdin)
options = {**costs("node", job["tables"][0]), **costs("edge", job["tables"][1])}
# The first call imports scipy.
networkx.graph_edit_distance(networkx.path_graph(2), networkx.path_graph(2))
started = time.perf_counter()
distance = networkx.graph_edit_distance(*map(build, job["graphs"]), timeout=job["timeLimit"], **options)
elapsed_ms = 1000 * (time.perf_counter() - started)
peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(json.dumps({"distance": distance, "elapsedMs": elapsed_ms, "peakMb": peak_mb}))
