"""Takes the member through its timeline, and keeps what the results need of each step."""
