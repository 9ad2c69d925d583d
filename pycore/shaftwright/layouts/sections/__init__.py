"""Parts of a report that several templates share. Each module says which names it needs from the others."""
