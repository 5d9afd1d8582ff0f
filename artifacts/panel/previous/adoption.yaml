schema: 1
note: The reference run of the release before this one.
