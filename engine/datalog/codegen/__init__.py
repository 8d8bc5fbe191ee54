"""From a checked program to Python source."""
