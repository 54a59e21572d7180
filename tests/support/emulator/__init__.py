"""A stand-in for `cupy`, with which the shipped host code and kernels run on a CPU. It is never a back end.

It offers only what the host code needs. `test_kernels.py` holds each name and keyword here to the installed CuPy.
"""

from contextlib import contextmanager
from time import perf_counter
from types import MappingProxyType, ModuleType

from emulator import arrays, kernels
from emulator.arrays import MemoryPool, context

NAME = "emulated device (no GPU)"
_INVALID_HANDLE, _NOT_READY, _TOO_LARGE = 400, 600, 720


class _CudaError(RuntimeError):
    def __init__(self, status):
        super().__init__(f"status {status}")
        self.status = status


class CUDARuntimeError(_CudaError):
    pass


class CUDADriverError(_CudaError):
    pass


def _set_device(device):
    """Since CUDA 12, this opens the device's context at once."""
    context.device = device
    context.open()


class Device:
    attributes = MappingProxyType({"MultiProcessorCount": kernels.HOSTS, "CooperativeLaunch": 1})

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


class RawKernel:
    def __init__(self, name, run):
        self._name, self._run = name, run

    def __call__(self, grid, block, args):
        self.kernel(grid, block, args)

    @property
    def kernel(self):
        def function(grid, block, args, shared_mem=0, stream=None, enable_cooperative_groups=False):
            if enable_cooperative_groups and grid[0] > kernels.HOSTS:
                raise CUDADriverError(_TOO_LARGE)
            context.launch(self._name)
            self._run(grid, block, args, enable_cooperative_groups)

        return function


class RawModule(kernels.RawModule):
    def get_function(self, name):
        context.open()
        return RawKernel(name, super().get_function(name))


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
    **{name: getattr(arrays, name) for name in ("ndarray", "empty", "zeros", "full", "cumsum")},
    RawKernel=RawKernel,
    RawModule=RawModule,
    cuda=_module(
        Device=Device,
        Event=Event,
        Stream=arrays.Stream,
        alloc_pinned_memory=arrays.alloc_pinned_memory,
        get_elapsed_time=get_elapsed_time,
        MemoryPool=MemoryPool,
        using_allocator=using_allocator,
        memory=_module(OutOfMemoryError=arrays.OutOfMemoryError),
        driver=_module(
            CUDADriverError=CUDADriverError,
            ctxGetCurrent=lambda: int(context.is_open),
        ),
        compiler=_module(CompileException=type("CompileException", (Exception,), {})),
        nvrtc=_module(getVersion=lambda: (13, 0)),
        runtime=_module(
            CUDARuntimeError=CUDARuntimeError,
            getDevice=lambda: context.device,
            setDevice=_set_device,
            getDeviceCount=lambda: 2,
            deviceGetPCIBusId=lambda device: f"0000:{0x3B + device:02X}:00.0",
            getDeviceProperties=_properties,
            driverGetVersion=lambda: 13000,
            runtimeGetVersion=lambda: 13000,
        ),
    ),
)
