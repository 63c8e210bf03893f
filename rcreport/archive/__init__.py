"""PDFs as their own design record: verify, extract, compare and list them."""
