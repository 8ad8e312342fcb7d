"""The filling curves of a floor."""

from kitgui.planning.paper.curves.cache import curves_of
from kitgui.planning.paper.curves.factors import CurveFactors, Factors, curve_factors

__all__ = ["CurveFactors", "Factors", "curve_factors", "curves_of"]
