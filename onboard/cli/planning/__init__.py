"""The commands that judge a loading, a sea or a passage before she sails."""
