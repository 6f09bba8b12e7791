"""What an open project holds, and the edits that can be made to it."""
