"""Chooses the steel: for a new member, for a bridge girder, or the least that passes."""
