"""Where to store each reel so that pickers walk least.

The stable interface is the command line and the file formats. The modules are internal.
"""

__version__ = "1.0.0"
__all__ = ["__version__"]
