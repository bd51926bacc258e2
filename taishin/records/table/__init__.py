"""Tables of samples as people, spreadsheets and programs write them."""
