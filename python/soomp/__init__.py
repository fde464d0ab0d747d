"""Reads recordings into NumPy. The Java library does the work.

>>> import soomp
>>> r = soomp.read("100.secg")
>>> r.samples.shape, r.rate, r.names, r.units
((650000, 2), 360.0, ['MLII', 'V5'], ['mV', 'mV'])
"""

# The kernel's launcher passes through here, so nothing else is imported until it is needed.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from soomp._reading import Recording, SoompError, read

__all__ = ["Recording", "SoompError", "read"]


def __getattr__(name: str) -> object:
    if name == "__version__":
        from importlib.metadata import version

        return version("soomp")
    if name in __all__:
        from soomp import _reading

        return getattr(_reading, name)
    raise AttributeError(f"module 'soomp' has no attribute '{name}'")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
