from django.db import DatabaseError, migrations, transaction


def add_index(apps, schema_editor):
    """A trigram index keeps searching quick in a large city. Search works without it, only slower."""
    if schema_editor.connection.vendor != "postgresql":
        return
    try:
        with transaction.atomic(using=schema_editor.connection.alias):
            schema_editor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
            schema_editor.execute("CREATE INDEX project_search ON reviews_project USING gin (search_text gin_trgm_ops)")
    except DatabaseError:  # the extension is not installed, or this role may not add it
        pass


def drop_index(apps, schema_editor):
    schema_editor.execute("DROP INDEX IF EXISTS project_search")


class Migration(migrations.Migration):
    dependencies = [("reviews", "0001_initial")]
    operations = [migrations.RunPython(add_index, drop_index)]
