"""The steps of `read_csv`: bytes to text, text to cells, cells to a table, columns to numbers."""
