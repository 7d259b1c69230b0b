"""The hazards of following and quartering seas."""
