"""A stand-in for `cupy`, with which the shipped host code and kernels run on a CPU. It is never a back end.

It offers only what the host code needs. `test_emulator.py` holds each name and keyword here to the installed CuPy.
"""

from contextlib import contextmanager
from time import perf_counter
from types import ModuleType

from emulator import arrays, kernels
from emulator.arrays import MemoryPool, context

NAME = "emulated device (no GPU)"
_INVALID_HANDLE, _NOT_READY = 400, 600


class CUDARuntimeError(RuntimeError):
    def __init__(self, status):
        super().__init__(f"status {status}")
        self.status = status


def _set_device(device):
    """Since CUDA 12, this opens the device's context at once."""
    context.device = device
    context.open()


class Device:
    def __init__(self, device=None):
        self._number = device

    def __enter__(self):
        self._before = context.device
        _set_device(self._number)
        return self

    def __exit__(self, *_):
        _set_device(self._before)

    def synchronize(self):
        with Device(self._number):
            context.wait("synchronize")

    @property
    def mem_info(self):
        with Device(self._number):
            return MemoryPool.capacity - MemoryPool.taken(), MemoryPool.capacity


class Event:
    def __init__(self):
        context.open()
        self._device, self._time = context.device, None

    def record(self):
        if self._device != context.device:
            raise CUDARuntimeError(_INVALID_HANDLE)
        self._time, self._waits = perf_counter(), context.waits


def get_elapsed_time(start_event, end_event):
    """In milliseconds. A real event may not have happened until the host has waited for the device."""
    for event in start_event, end_event:
        if event._time is None or event._waits == context.waits:
            raise CUDARuntimeError(_INVALID_HANDLE if event._time is None else _NOT_READY)
    return 1000 * (end_event._time - start_event._time)


class RawModule(kernels.RawModule):
    def get_function(self, name):
        context.open()
        kernel = super().get_function(name)

        def counted(grid, block, args):
            context.launch(name)
            kernel(grid, block, args)

        return counted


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
        Event=Event,
        get_elapsed_time=get_elapsed_time,
        MemoryPool=MemoryPool,
        using_allocator=using_allocator,
        memory=_module(OutOfMemoryError=arrays.OutOfMemoryError),
        driver=_module(
            CUDADriverError=type("CUDADriverError", (RuntimeError,), {}),
            ctxGetCurrent=lambda: int(context.is_open),
        ),
        compiler=_module(CompileException=type("CompileException", (Exception,), {})),
        nvrtc=_module(getVersion=lambda: (13, 0)),
        runtime=_module(
            CUDARuntimeError=CUDARuntimeError,
            getDevice=lambda: context.device,
            setDevice=_set_device,
            getDeviceCount=lambda: 2,
            getDeviceProperties=_properties,
            driverGetVersion=lambda: 13000,
            runtimeGetVersion=lambda: 13000,
        ),
    ),
)
