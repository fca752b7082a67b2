"""Repeats BET's picks with igraph. Reads {hosts, links, picks} as JSON and prints its timing."""

import json
import sys
import time

import igraph

given = json.load(sys.stdin)
ends = given["links"]
graph = igraph.Graph(n=given["hosts"], edges=list(zip(ends[::2], ends[1::2])))
graph.vs["host"] = range(given["hosts"])

started, cpu_started = time.perf_counter(), time.process_time()
agreed = 0
for pick in given["picks"]:
    # Hosts without links lie on no path, so igraph is spared them.
    graph.delete_vertices(graph.vs.select(_degree=0))
    scores = graph.betweenness(directed=False)
    vertex = graph.vs["host"].index(pick)
    agreed += scores[vertex] >= max(scores) * (1 - 1e-9)
    graph.delete_vertices(vertex)

timing = {
    "version": igraph.__version__,
    "seconds": time.perf_counter() - started,
    "cpuSeconds": time.process_time() - cpu_started,
    "agreed": agreed,
}
json.dump(timing, sys.stdout)
