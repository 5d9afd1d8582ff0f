schema: 1
stand_ins:
  ffr: authors-ffr
  barrett: authors-barrett
  lopez-dahab: authors-lopez-dahab
withheld:
- contenders/1.so
- contenders/2.so
- contenders/3.so
note: 'It is one run of Zhou and Zhang''s three reducers from their artifact, junyu33/ExSuwako, in versions that may not be those that the paper timed. It is not blind: its build of gf2x was chosen, after trial timings, because it came nearest to the paper. Their online FFR and their Rabin test were not timed, and their setup only at (9, 1).'
