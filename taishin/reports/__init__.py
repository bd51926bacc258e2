"""Reports: each kind describes its content once, and the writers set it as PDF, HTML, Excel, JSON or text."""
