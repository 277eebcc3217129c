"""What each generic gives for each class. It is all in the stub, for type checkers alone."""
