"""What every analysis is made of: the Sheets and Settings that go in, and the Result's parts."""
