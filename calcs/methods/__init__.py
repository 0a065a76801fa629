"""The named methods. Each reads a sheet, applies equations and puts results."""
