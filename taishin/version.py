"""The program's version and the number of its workbook and JSON format."""

VERSION = "0.1.0"
FORMAT = 1
