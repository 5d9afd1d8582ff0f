# How often and how long each profile times. docs/formats.md describes the keys.
schema: 1

smoke:
  trials: 5
  batch_us: 20
  slow_call_ms: 50
  slow_serial: false
  rabin_serial_max_degree: 2048

quick:
  trials: 11
  batch_us: 200
  slow_call_ms: 50
  slow_serial: false
  rabin_serial_max_degree: 2048

full:
  trials: 31
  batch_us: 300
  slow_call_ms: 50
  slow_trials: 5
  slow_serial: true
  rabin_serial_max_degree: 2048

# The paper's literal contract.
paper:
  trials: 31
  repetitions: 12
  serial_cells: { trials: 127, max_degree: 32768 }
  batch_us: 300
  slow_call_ms: 50
  slow_serial: true
  rabin_serial_max_degree: 2048
