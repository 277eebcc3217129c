"""What the methods take: rows of any type, and their dissimilarities."""
