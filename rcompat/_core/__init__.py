"""What every R package here shares: coercion, options, results, conditions, threads, memory."""
