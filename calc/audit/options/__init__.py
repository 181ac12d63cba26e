"""Collectors beside photovoltaics and a heat pump."""
