schema: 1
note: An earlier reference run.
