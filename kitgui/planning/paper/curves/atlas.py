from kitgui.planning.paper.curves.cache import curve_cache as atlas_of

__all__ = ["atlas_of"]
