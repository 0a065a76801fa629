"""Channels in the walk."""

from calcs.analysis.method import Works


class Channels(Works):
    topic = "channels"
    group = "channels"
    level_name = "water_surface_ft"
