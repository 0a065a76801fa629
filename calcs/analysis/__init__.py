"""The walk over a design, and the records that it keeps. The engineering is in `methods` and `equations`."""
