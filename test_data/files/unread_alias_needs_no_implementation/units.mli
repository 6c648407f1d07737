type metres = int
