"""A stand-in for `cupy`, with which the shipped host code and kernels run on a CPU. It is never a back end.

It offers only what the host code needs. `test_emulator.py` holds each name and keyword here to the installed CuPy.
"""

from contextlib import contextmanager
from types import ModuleType

from emulator import arrays
from emulator.arrays import MemoryPool, context
from emulator.kernels import RawModule

NAME = "emulated device (no GPU)"


class CUDARuntimeError(RuntimeError):
    def __init__(self, status):
        super().__init__(f"status {status}")
        self.status = status


class Device:
    def __init__(self, device=None):
        self._number = device

    def __enter__(self):
        self._before, context.device = context.device, self._number
        return self

    def __exit__(self, *_):
        context.device = self._before

    def synchronize(self):
        pass

    mem_info = property(lambda _: (MemoryPool.capacity - MemoryPool.taken(), MemoryPool.capacity))


@contextmanager
def using_allocator(allocator=None):
    before, context.allocator = context.allocator, allocator
    try:
        yield
    finally:
        context.allocator = before


def _properties(device):
    return {"name": NAME.encode(), "major": 8, "minor": 0, "totalGlobalMem": MemoryPool.capacity}


def _module(**members):
    module = ModuleType("emulator")
    vars(module).update(members)
    return module


cupy = _module(
    **{
        name: getattr(arrays, name)
        for name in ("ndarray", "empty", "full", "arange", "cumsum", "flatnonzero")
    },
    RawModule=RawModule,
    cuda=_module(
        Device=Device,
        MemoryPool=MemoryPool,
        using_allocator=using_allocator,
        memory=_module(OutOfMemoryError=arrays.OutOfMemoryError),
        driver=_module(CUDADriverError=type("CUDADriverError", (RuntimeError,), {})),
        compiler=_module(CompileException=type("CompileException", (Exception,), {})),
        nvrtc=_module(getVersion=lambda: (13, 0)),
        runtime=_module(
            CUDARuntimeError=CUDARuntimeError,
            getDeviceCount=lambda: 2,
            getDeviceProperties=_properties,
            driverGetVersion=lambda: 13000,
            runtimeGetVersion=lambda: 13000,
        ),
    ),
)
