module Commands = Commands
