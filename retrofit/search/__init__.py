"""The search for the cheapest layout that passes everything."""
