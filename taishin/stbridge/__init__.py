"""ST-Bridge 1.3 to 2.0.2: a structural model as a draft workbook."""
