"""The project file: reading it, saving it, and the copy that outlives a crash."""
