"""What the text formats share: encodings, fields, numbers, and tables of edges."""
