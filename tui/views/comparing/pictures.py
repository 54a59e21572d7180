"""Which pictures carry a comparison. By default each side has its algorithm's own."""

from tui.session.comparing.beats import Comparison
from tui.session.comparing.meters import built_in
from tui.views.comparing.calls import CallTrees
from tui.views.comparing.matrices import Matrices
from tui.views.comparing.own import Pictures

_SPECIAL = {("cliques", "cliques"): CallTrees, ("rmat", "rmat"): Matrices}


def pictures_for(comparison: Comparison) -> Pictures:
    first, second = map(built_in, comparison.modes)
    return _SPECIAL.get((first, second), Pictures)(comparison)
