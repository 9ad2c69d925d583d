"""What joins a hub to a shaft: keys, retaining rings and fits."""
