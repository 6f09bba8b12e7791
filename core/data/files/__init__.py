"""Reading a Sheet from a file of any format, and writing tables to one."""
