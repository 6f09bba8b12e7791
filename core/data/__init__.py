"""From a user's file to checked records, a folder for each step."""
