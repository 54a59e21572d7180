import numpy as np
import pytest

from algorithms.stepping.step import Log


@pytest.mark.parametrize("first", [None, np.array([[7, 8]])])
def test_a_snapshot_is_read_only_and_outlasts_the_growth_of_its_log(first):
    log, snapshots = Log(2, first), []
    rows = [] if first is None else first.tolist()
    for i in range(100):
        snapshots.append((log.snapshot(), rows.copy()))
        log.append(i, -i)
        rows.append([i, -i])
    for snapshot, expected in snapshots:
        assert snapshot.tolist() == expected
        assert not snapshot.flags.writeable
