"""Fills a PostgreSQL database by copying its projects. Runs inside the installation, with Django set up."""

from django.apps import apps
from django.db import connection, models, transaction

_STRIDE = 100_000  # Copy n of a row has the id n * _STRIDE + the original's.
_OWN_VALUES = {
    "reference": "n || '-' || id",
    "name": "'Copy ' || n || ' ' || name",
    "search_text": "n || '-' || id || ' copy ' || n || ' ' || search_text",
    "turn_since": "turn_since - n * interval '1 day'",
    "stage": "CASE WHEN id <= 2 THEN stage ELSE 'approved' END",
    "due_on": "CASE WHEN id <= 2 THEN due_on + mod(n, 20) END",
}


def add(first: int, end: int) -> None:
    """Make copies `first` up to `end` of each original row."""
    tables = list(apps.get_app_config("reviews").get_models(include_auto_created=True))
    with transaction.atomic(), connection.cursor() as cursor:
        # The copies are as consistent as the originals, and checking their links takes most of the time.
        cursor.execute("SET LOCAL session_replication_role = replica")
        for table in tables:
            fields = table._meta.concrete_fields
            columns = ", ".join(f'"{field.column}"' for field in fields)
            values = ", ".join(_value(field, tables) for field in fields)
            cursor.execute(
                f"INSERT INTO {table._meta.db_table} ({columns}) SELECT {values} "
                f"FROM generate_series({first}, {end - 1}) AS n, {table._meta.db_table} "
                f"WHERE {table._meta.pk.column} < {_STRIDE} ORDER BY n"
            )
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")


def _value(field: models.Field, tables: list) -> str:
    if field.primary_key or field.related_model in tables:
        return f'"{field.column}" + n::bigint * {_STRIDE}'
    if field.model._meta.model_name == "project" and field.name in _OWN_VALUES:
        return _OWN_VALUES[field.name]
    return f'"{field.column}"'
