"""One module or package for each file format. Any that defines `READER`, an `intake.reader.Reader`, is found."""
