schema: 1
note: Its stand-in for FFR is our own example in C, and not the authors' code.
