"""The calculations: numpy arrays over the whole member, in N, mm, MPa and days."""
