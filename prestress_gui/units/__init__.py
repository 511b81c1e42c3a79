"""Units at the edges: reading typed quantities and showing results. The engine works in N, mm and days."""
