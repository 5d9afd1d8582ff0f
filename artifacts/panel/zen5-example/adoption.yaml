schema: 1
note: Its stand-in for FFR is the project's own example in plain C, contender/ffr.c, and not the authors' code.
