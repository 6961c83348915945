"""Judge what a book prints: verdicts, and the cause of each error."""
