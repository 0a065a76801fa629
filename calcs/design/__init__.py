"""The typed design file, format 1. Almost every field is optional: what is absent is left unchecked."""
