class Node:
    def __init__(self, name):
        self.name, self.dist, self.prev = name, float("inf"), None


def run(G, source):
    nodes = {v: Node(v) for v in G}
    nodes[source].dist = 0
    unvisited = list(nodes.values())
    while unvisited:
        node = min(unvisited, key=lambda n: n.dist)
        unvisited.remove(node)
        for v in G[node.name]:
            through = node.dist + G[node.name][v]["weight"]
            if through < nodes[v].dist:
                nodes[v].dist, nodes[v].prev = through, node
    return {v: node.dist for v, node in nodes.items()}
