"""One module or package for each file format. Any that defines `READER` is found by itself."""
