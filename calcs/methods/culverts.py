"""Culverts in the walk."""

from calcs.analysis.method import Works


class Culverts(Works):
    topic = "culverts"
    group = "culverts"
    level_name = "headwater_ft"
