"""Graph algorithms that can be stepped through, or run at full size with the same answer.

The names in `__all__` are the public interface. The submodules are internal.
"""

# SciPy 1.18, which Numba loads, needs this module, and Python refuses to import it once the main thread has ended.
import concurrent.futures.thread  # noqa: F401
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from algorithms import draw
    from algorithms.barabasi import generate_barabasi_albert
    from algorithms.bfs import BreadthFirstTree, breadth_first_tree
    from algorithms.cliques import CliqueCount, count_cliques, find_cliques
    from algorithms.errors import InputError, VerificationError
    from algorithms.formats import read_graph, write_graph
    from algorithms.generators.specs import generate_graph
    from algorithms.graph import Graph
    from algorithms.measures import Description, describe
    from algorithms.reporting import Notice
    from algorithms.rmat import generate_rmat
    from algorithms.runtime.backends import on_gpu
    from algorithms.spanning import minimum_spanning_forest
    from algorithms.spanning.forest import Forest
    from algorithms.stepping.show import ask, show
    from algorithms.verifying import verify

    __version__: str

__all__ = [
    "BreadthFirstTree",
    "CliqueCount",
    "Description",
    "Forest",
    "Graph",
    "InputError",
    "Notice",
    "VerificationError",
    "ask",
    "breadth_first_tree",
    "count_cliques",
    "describe",
    "draw",
    "find_cliques",
    "generate_barabasi_albert",
    "generate_graph",
    "generate_rmat",
    "minimum_spanning_forest",
    "on_gpu",
    "read_graph",
    "show",
    "verify",
    "write_graph",
]

# Each is imported on first use, so that the command can print its help without loading NumPy.
_HOMES = {
    "barabasi": ("generate_barabasi_albert",),
    "bfs": ("BreadthFirstTree", "breadth_first_tree"),
    "cliques": ("CliqueCount", "count_cliques", "find_cliques"),
    "errors": ("InputError", "VerificationError"),
    "spanning.forest": ("Forest",),
    "formats": ("read_graph", "write_graph"),
    "graph": ("Graph",),
    "measures": ("Description", "describe"),
    "reporting": ("Notice",),
    "rmat": ("generate_rmat",),
    "runtime.backends": ("on_gpu",),
    "spanning": ("minimum_spanning_forest",),
    "stepping.show": ("ask", "show"),
    "verifying": ("verify",),
    "generators.specs": ("generate_graph",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "__version__":
            from importlib import metadata

            try:
                return metadata.version("graphstep")
            except metadata.PackageNotFoundError:  # The source is being used without being installed.
                return "0+unknown"
        if name == "draw":
            return import_module("algorithms.draw")
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"algorithms.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'algorithms' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__, "__version__"})
