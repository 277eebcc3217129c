"""What the R packages hand each other, and the readers that make it from what a user passes."""
