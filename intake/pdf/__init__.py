"""Reading PDFs. PDFium is native code and not thread-safe, so a server calls it only in a child process."""
