"""Methods that merge or divide: within-group linkage, association analysis, AID and CHAID."""
