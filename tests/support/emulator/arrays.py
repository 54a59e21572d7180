"""Device arrays that live on the host, and refuse at least what CuPy's refuse."""

import threading
import weakref

import numpy as np

from emulator.ledger import ledger


class OutOfMemoryError(MemoryError):
    pass


class Context(threading.local):
    """CUDA's state for one thread. Device 0 is current from the start, but has no context until it is used."""

    device, allocator, is_open, waits = 0, None, False, 0

    def open(self):
        self.is_open = True
        ledger.contexts.add(self.device)

    def launch(self, kernel):
        self.open()
        ledger.launches[kernel] += 1

    def wait(self, cause):
        self.open()
        self.waits += 1
        ledger.synchronisations[cause] += 1


context = Context()


class MemoryPool:
    """Counts bytes as CuPy's does: what was freed stays taken until `free_all_blocks`."""

    capacity = 2**31
    all = weakref.WeakSet()  # noqa: RUF012

    def __init__(self):
        self._used = self._total = 0
        self.all.add(self)

    @classmethod
    def taken(cls):
        return sum(pool.total_bytes() for pool in cls.all)

    def malloc(self, size):
        if self.taken() + max(0, self._used + size - self._total) > self.capacity:
            raise OutOfMemoryError(size)
        self._used += size
        self._total = max(self._total, self._used)
        memory = np.full(size, 0xA5, np.uint8)  # So that reading what was never written shows.
        weakref.finalize(memory, self._free, size)
        return memory

    def _free(self, size):
        self._used -= size

    def total_bytes(self):
        return self._total

    def free_bytes(self):
        return self._total - self._used

    def free_all_blocks(self):
        self._total = self._used


class PinnedMemory(bytearray):
    pass


def _is_pinned(array):
    while isinstance(array, np.ndarray | memoryview):
        array = array.obj if isinstance(array, memoryview) else array.base
    return isinstance(array, PinnedMemory)


def alloc_pinned_memory(size):
    context.open()
    return PinnedMemory(size)


class Stream:
    """A copy up on a stream happens only when the host waits for it, so a buffer that is reused too soon shows."""

    def __init__(self, null=False, non_blocking=False):
        context.open()
        self._device, self._pending = context.device, []

    def synchronize(self):
        context.wait("stream")
        while self._pending:
            np.copyto(*self._pending.pop(0))


class ndarray:
    """It has no arithmetic, and nothing else that the host code does not need."""

    def __init__(self, values, device):
        self._values, self._device = values, device

    @classmethod
    def allocate(cls, length, dtype):
        if context.allocator is None:
            raise AssertionError("memory was taken from CuPy's default pool, where it would stay")
        if np.dtype(dtype).kind not in "biuf":
            raise ValueError(f"unsupported dtype {dtype}")
        context.open()
        return cls(context.allocator(length * np.dtype(dtype).itemsize).view(dtype), context.device)

    @classmethod
    def holding(cls, values, kernel):
        context.launch(kernel)
        array = cls.allocate(len(values), values.dtype)
        array._values[:] = values
        return array

    def on_host(self):
        if self._device != context.device:
            raise ValueError(
                f"the array is on device {self._device}, and the current one is {context.device}"
            )
        return self._values

    def address(self):
        return self.on_host().ctypes.data

    dtype = property(lambda self: self._values.dtype)
    nbytes = property(lambda self: self._values.nbytes)
    flags = property(lambda self: self._values.flags)

    def __len__(self):
        return len(self._values)

    def __array__(self, dtype=None, copy=None):
        raise TypeError("implicit conversion to a NumPy array is not allowed; use .get()")

    def __bool__(self):
        raise TypeError("CuPy would wait for the device here, unseen; use .get()")

    def __iter__(self):
        raise TypeError("CuPy would give device arrays here, not numbers; use .get()")

    def __getitem__(self, key):
        if not isinstance(key, slice):
            raise TypeError("CuPy would give a device array here, not a number; use a slice and .get()")
        return ndarray(self._values[key], self._device)

    def __setitem__(self, key, value):
        if not isinstance(key, slice | int) or not isinstance(value, ndarray | int):
            raise TypeError("a host array cannot be assigned to a device array")
        context.launch("fill")
        self.on_host()[key] = value.on_host() if isinstance(value, ndarray) else value

    def fill(self, value):
        self[:] = value

    def sort(self):
        context.launch("sort")
        spare = self.allocate(len(self), self.dtype)  # As Thrust takes.
        spare._values[:] = np.sort(self.on_host())
        self._values[:] = spare._values

    def get(self, stream=None, order="C", out=None):
        out = np.empty(len(self), self.dtype) if out is None else out
        ledger.bytes_down += self._bytes_copied(out, stream)
        context.wait("get")
        out[:] = self.on_host()
        return out

    def set(self, arr, stream=None):
        ledger.bytes_up += self._bytes_copied(arr, stream)
        if stream:
            stream._pending.append((self.on_host(), arr))
        else:
            context.wait("set")  # A copy from pageable memory waits for the stream.
            self.on_host()[:] = arr

    def _bytes_copied(self, host, stream):
        if not isinstance(host, np.ndarray) or (host.dtype, host.shape) != (self.dtype, self._values.shape):
            raise TypeError("a copy needs a NumPy array of the same dtype and shape")
        if stream and stream._device != self._device:
            raise ValueError(f"the stream is of device {stream._device}, and the array of {self._device}")
        ledger.staged_bytes += host.nbytes * _is_pinned(host)
        return host.nbytes


def _device_values(a):
    if not isinstance(a, ndarray):
        raise TypeError(f"unsupported type {type(a)}")
    return a.on_host()


def empty(shape, dtype=float):
    return ndarray.allocate(shape, dtype)


def full(shape, fill_value, dtype=None):
    return ndarray.holding(np.full(shape, fill_value, dtype), "fill")


def zeros(shape, dtype=float):
    return full(shape, 0, dtype)


def cumsum(a):
    return ndarray.holding(np.cumsum(_device_values(a)), "cumsum")
