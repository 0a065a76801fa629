"""A letter's words (`content`), and the files that are made from them (`render`)."""
