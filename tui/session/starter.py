"""A first script, for a user to change into their own."""

import os
import sys
from itertools import count

from algorithms.errors import InputError

STARTER = '''\
# Change this file in your own editor. Each time you save, graphstep runs it again.
from algorithms import show


def run(G, source):
    """Find every vertex that the source can reach"""
    # G is a NetworkX graph. A vertex is a name, and G[u][v]["weight"] is a weight.
    queue, hops, tree = [source], {source: 0}, []

    # Each call of show is one step: a sentence, and all that is to be marked in it.
    show(f"Start at {source}.", now=source)
    while queue:
        u = queue.pop(0)  # Try pop(), and save.
        for v in G[u]:
            if v not in hops:
                hops[v] = hops[u] + 1
                queue.append(v)
                tree.append((u, v))
                # now, chosen, waiting, done and rejected mark vertices and edges.
                # labels writes beside them. Any other keyword is listed as a value.
                show(f"{u} finds {v}.", now=(u, v), chosen=tree, waiting=queue,
                     labels=hops, found=len(hops))
    return tree
'''
_IMPORTED = {"algorithms", "networkx", "numpy", *sys.stdlib_module_names}


def free_name() -> str:
    names = (f"mine{number if number > 1 else ''}.py" for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def write_starter(path: str) -> None:
    """Write the starter script to a new file, never over an existing one nor through a link."""
    if (module := os.path.basename(path).removesuffix(".py")) in _IMPORTED:
        raise InputError(f"{module}.py would hide Python's module {module}; choose another name")
    made = False
    try:
        with open(path, "x", encoding="utf-8") as file:
            made = True
            file.write(STARTER)
    except FileExistsError:
        raise InputError(f"{path} exists, and is left as it is; choose another name") from None
    except OSError as error:
        if made:
            os.remove(path)
        raise InputError(f"cannot write {path}: {error.strerror}") from None
