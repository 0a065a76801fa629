"""A design as tables: our own workbook, and the tables that engineers already keep."""
