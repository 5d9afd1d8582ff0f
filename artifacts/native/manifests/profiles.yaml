# How often and how long each profile times. docs/formats.md describes the keys.
#
# Batches are short so that few of them meet a timer interrupt. One that lasts a good part of the
# timer's period is hit so often that its median falls between the clean times and the others.
schema: 2

smoke:
  trials: 5
  batch_us: 20
  slow_call_ms: 50
  slow_serial: false
  rabin_serial_max_degree: 2048

quick:
  trials: 31
  clear_lead: { percent: 25, task_ms: 25, ratio_task_ms: 3000, trials: 7 }
  batch_us: 40
  slow_call_ms: 50
  slow_trials: 7
  slow_serial: false
  rabin_serial_max_degree: 2048

full:
  trials: 31
  batch_us: 40
  slow_call_ms: 50
  slow_trials: 5
  slow_serial: true
  rabin_serial_max_degree: 2048

# The paper's literal contract.
paper:
  trials: 31
  repetitions: 12
  serial_cells: { trials: 127, max_degree: 32768 }
  batch_us: 40
  slow_call_ms: 50
  slow_serial: true
  rabin_serial_max_degree: 2048
