type line = string
