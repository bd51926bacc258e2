"""The workbook: one schema (``sheets/``) drives the reader, the writer and the reference page."""
