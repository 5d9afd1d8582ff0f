# The paper's values, and the criteria by which a run is judged. They were fixed before any
# measurement: a claim that is not reproduced is a finding, never a reason to edit this file.
# Mappings with numbers as keys go by the degree m.
schema: 2

# The weights that the paper samples. Its gaps are the powers of two up to m/2.
weights:
  128: [2, 3, 5, 9, 17, 33, 65, 81, 97, 113, 121]
  512: [2, 3, 5, 9, 17, 33, 65, 97, 129, 193, 257, 385]
  2048: [2, 3, 5, 9, 17, 33, 65, 97, 129, 193, 257, 385, 513, 769, 1025]
  8192: [2, 3, 5, 9, 17, 33, 65, 97, 129, 193, 257, 385, 513, 769, 1025]
  32768: [2, 3, 5, 9, 17, 33, 65, 97, 129, 161, 193, 225, 257, 321, 385, 513, 769, 1025]
  131072: [2, 3, 5, 9, 17, 33, 65, 97, 129, 193, 257, 385, 513, 641, 769, 897, 1025]

claims:
  corpus: { supports: 1096, with_serial: 392, online: 45 }

  suites:
    f2-exhaustive: 299592
    dual-exhaustive: 266304
    work-exhaustive: 262125
    f2-random: 20000
    dual-random: 20000
    f4-random: 20000
    f3-random: 10000

  # The random-support theorem bounds expectations, and a sample mean may lie on either side of one.
  depth_and_work:
    weights: [2, 3, 5, 9, 17, 33, 65]
    samples: 256
    standard_errors: 5

  thresholds:
    128: { work: 123, weight: 33 }
    512: { work: 945, weight: 97 }
    2048: { work: 3631, weight: 97 }
    8192: { work: 26356, weight: 193 }
    32768: { work: 192509, weight: 257 }
    131072: { work: 1804748, weight: 641 }

  three_regions: { ffr: 321, barrett: 305, lopez_dahab: 357, least_share: 0.15 }

  onset:
    paper: { 128: 33, 512: 97, 2048: 97, 8192: 129, 32768: 257, 131072: 641 }
    factor: 2
    least_degrees: 5

  # A range without `to` has no upper end: the onset is beyond the sampled weights.
  onset_ranges:
    narrow_gaps:
      128: { from: 33, to: 65 }
      512: { from: 97, to: 97 }
      2048: { from: 65, to: 97 }
      8192: { from: 129, to: 129 }
      32768: { from: 225, to: 257 }
      131072: { from: 641, to: 641 }
    wide_gaps:
      128: { from: 65, to: 65 }
      512: { from: 129, to: 129 }
      2048: { from: 129, to: 193 }
      8192: { from: 257, to: 385 }
      32768: { from: 513, to: 769 }
      131072: { from: 1026 }
    factor: 2
    least_degrees: 5

  crossover_model: { sampled_weights: 1, least_degrees: 5 }

  barrett_ratio:
    paper: { 128: 2.164, 512: 3.807, 2048: 4.247, 8192: 8.654, 32768: 16.768, 131072: 37.712 }
    factor: 2

  work_predicts_time: { paper_from: 0.9868, paper_to: 0.9934, least: 0.97 }

  setup:
    paper_ns:
      128: { ffr: 596.5, barrett: 782.0 }
      512: { ffr: 719.5, barrett: 4770.5 }
      2048: { ffr: 887.5, barrett: 50799.0 }
      8192: { ffr: 1152.0, barrett: 558369.5 }
      32768: { ffr: 1312.0, barrett: 7760258.5 }
      131072: { ffr: 2832.5, barrett: 119030566.0 }
    larger_from: 2048

  online:
    paper:
      128: { ratio: 1.676, supports: 9 }
      2048: { ratio: 1.086, supports: 12 }
      32768: { ratio: 1.006, supports: 12 }
      131072: { ratio: 1.002, supports: 12 }
    most: 1.03
    most_from: 32768

  one_use: { paper: 0.915 }

  rabin:
    paper:
      128: { ntl: 1.35, barrett: 1.60, taps: [0, 5, 61, 65, 111, 115, 119, 127] }
      512: { ntl: 2.31, barrett: 3.76, taps: [0, 54, 96, 156, 271, 346, 476, 511] }
      2048: { ntl: 3.64, barrett: 3.27, taps: [0, 489, 976, 1190, 1745, 1889, 1995, 2047] }
      8192: { ntl: 8.04, barrett: 6.81, taps: [0, 2425, 5234, 5595, 6529, 7032, 7542, 8191] }
    factor: 2

  chain_share:
    128: { paper: 0.855, least: 0.75 }
    8192: { paper: 0.989, least: 0.95 }

# This project's own aims for the tuned track. They are not the paper's, and `--strict` ignores them.
targets:
  # The fastest peer's time over that of the automatic choice. Any factor may be `{ at_least: A, with_wide_clmul: B }`,
  # where B holds on a CPU with 512-bit carry-less multiplication. `name` keeps a target to the workloads of that name.
  # `factors` go by degree, and `elsewhere` is for the worst of all the operation's other supports. Name a measurement once.
  over_peers:
    - work: reduce at (9, 1)
      stage: microbenchmark
      operation: reduce
      cell: { weight: 9, gap: 1 }
      factors:
        128: 4
        512: 4
        2048: 10
        8192: { at_least: 30, with_wide_clmul: 35 }
        32768: { at_least: 76, with_wide_clmul: 90 }
        131072: 200
    - work: complete Rabin test
      stage: rabin
      operation: rabin
      factors:
        128: 8
        512: { at_least: 5, with_wide_clmul: 6 }
        2048: { at_least: 12, with_wide_clmul: 14 }
        8192: { at_least: 36, with_wide_clmul: 45 }
    - work: irreducibility of MT19937
      stage: workloads
      operation: irreducible
      factors: { 19937: 10 }
    - work: squaring chain, trinomial
      stage: workloads
      operation: square-chain
      factors: { 19937: 8, 44497: 8 }
    - work: square, NIST modulus
      stage: workloads
      operation: square
      factors: { 163: 2, 233: 2, 283: 2, 409: 2, 571: 2 }
    - work: multiply, NIST modulus
      stage: workloads
      operation: multiply
      factors: { 163: 2, 233: 2, 283: 2, 409: 2, 571: 2 }
    - work: search for the sparsest
      stage: workloads
      operation: search
      factors: { 4099: 10, 8192: 10 }
    - work: reject dense inputs
      stage: workloads
      operation: reject-dense
      factors: { 256: 1.2, 1024: 1.2, 4099: 1.2 }
      elsewhere: 1.2
    - work: reject sparse inputs
      stage: workloads
      operation: reject-sparse
      factors: { 256: 1.2, 1024: 1.2, 4099: 1.2 }
      elsewhere: 1.2
    - work: CRC of 1 MiB by a stream
      stage: workloads
      operation: checksum
      factors: { 3: 0.9, 32: 0.9, 64: 0.9 }
    - work: reduce 1 MiB
      stage: workloads
      operation: reduce-long
      factors: { 128: 5, 571: 5 }
    - work: plain product
      stage: workloads
      operation: product
      factors:
        4096: { at_least: 2.5, with_wide_clmul: 4.5 }
        8192: { at_least: 2.5, with_wide_clmul: 4.5 }
        16384: { at_least: 2.5, with_wide_clmul: 4.5 }
        32768: { at_least: 2.5, with_wide_clmul: 4.5 }
        65536: { at_least: 2.5, with_wide_clmul: 4.5 }
        131072: { at_least: 2.5, with_wide_clmul: 4.5 }
        1048576: 6
        8388608: 18
    - work: multiply, dense modulus
      stage: workloads
      operation: multiply
      factors:
        1279: { at_least: 4, with_wide_clmul: 6 }
        2048: { at_least: 4, with_wide_clmul: 6 }
        19937: { at_least: 4, with_wide_clmul: 6 }
    - work: power, dense modulus
      stage: workloads
      operation: power
      factors:
        128: { at_least: 3.5, with_wide_clmul: 5 }
        1024: { at_least: 3.5, with_wide_clmul: 5 }
        19937: { at_least: 3.5, with_wide_clmul: 5 }
    - work: power of x, dense modulus
      stage: workloads
      operation: power-of-x
      factors:
        128: { at_least: 3.5, with_wide_clmul: 5 }
        1024: { at_least: 3.5, with_wide_clmul: 5 }
        19937: { at_least: 3.5, with_wide_clmul: 5 }
    - work: inverse
      stage: workloads
      operation: inverse
      factors: { 64: 3, 128: 3, 233: 3 }
    - work: factor
      stage: workloads
      operation: factor
      factors: { 1000: 5, 10000: 5 }
    - work: minimal polynomial of m bits
      stage: workloads
      operation: minimal-polynomial
      factors: { 40000: 5, 1000000: 5 }
      elsewhere: 1.2
    - work: primitivity, dense modulus
      stage: workloads
      operation: primitive
      factors: { 128: 5, 1024: 5 }
    - { work: "square, trinomial", stage: workloads, operation: square, factors: { 607: 2.5, 647: 2.5, 689: 2.5, 721: 2.5, 769: 2.5 } }
    - { work: "factor, short", stage: workloads, operation: factor, factors: { 16: 2, 30: 2, 60: 2, 100: 2, 150: 2, 200: 2 } }
    - { work: one inverse, stage: workloads, operation: one-inverse, factors: { 64: 3, 128: 3, 233: 3 } }
    - { work: divide, stage: workloads, operation: divide, elsewhere: 1.2 }
    - { work: GCD, stage: workloads, operation: gcd, elsewhere: 1.2 }
    - { work: test irreducibility, stage: workloads, operation: irreducible, elsewhere: 1.2 }
    # The calls that people write.
    - { work: square a field element, stage: workloads, operation: element-square, elsewhere: 2 }
    - { work: multiply field elements, stage: workloads, operation: element-multiply, elsewhere: 2 }
    - { work: multiply polynomials, stage: workloads, operation: poly-multiply, elsewhere: 1.2 }
    - { work: multiply by operators, stage: workloads, operation: operator-multiply, elsewhere: 1.2 }
    - { work: set up and multiply once, stage: workloads, operation: first-multiply, elsewhere: 0.7 }
    - work: plain product by operator
      stage: workloads
      operation: poly-product
      factors: { 30: 0.8, 60: 0.8, 120: 0.8, 150: 0.8, 200: 0.8 }
      elsewhere: 1.2
    - { work: CRC of 64 bytes by a stream, stage: workloads, operation: stream-64, elsewhere: 0.3 }
    - { work: "CRC of 1,500 bytes by a stream", stage: workloads, operation: stream-1500, elsewhere: 0.7 }
    - { work: "CRC of 9,000 bytes by a stream", stage: workloads, operation: stream-9000, elsewhere: 0.7 }
    - { work: CRC of 64 KiB by a stream, stage: workloads, operation: stream-65536, elsewhere: 0.7 }
    - { work: CRCs of mixed packets by a stream, stage: workloads, operation: stream-mixed, elsewhere: 0.7 }
    - { work: CRC of 64 bytes, stage: workloads, operation: model-64, elsewhere: 0.9 }
    - { work: "CRC of 64 bytes, unaligned", stage: workloads, operation: model-64-unaligned, elsewhere: 0.9 }
    - { work: "CRC of 1,500 bytes", stage: workloads, operation: model-1500, elsewhere: 0.9 }
    - { work: "CRC of 1,500 bytes, unaligned", stage: workloads, operation: model-1500-unaligned, elsewhere: 0.9 }
    - { work: "CRC of 9,000 bytes", stage: workloads, operation: model-9000, elsewhere: 0.9 }
    - { work: "CRC of 9,000 bytes, unaligned", stage: workloads, operation: model-9000-unaligned, elsewhere: 0.9 }
    - { work: CRC of 64 KiB, stage: workloads, operation: model-65536, elsewhere: 0.9 }
    - { work: "CRC of 64 KiB, unaligned", stage: workloads, operation: model-65536-unaligned, elsewhere: 0.9 }
    - { work: CRC of 1 MiB, stage: workloads, operation: model-long, elsewhere: 0.9 }
    - { work: "CRC of 1 MiB, unaligned", stage: workloads, operation: model-long-unaligned, elsewhere: 0.9 }
    - { work: CRCs of mixed packets, stage: workloads, operation: model-mixed, elsewhere: 0.9 }
  # The time of our own best other method over that of the call. At 0.91, the call is within 10% of it.
  over_rivals:
    - { work: "square a field element, beside slices", stage: workloads, operation: element-square, elsewhere: 0.91 }
    - { work: "multiply field elements, beside slices", stage: workloads, operation: element-multiply, elsewhere: 0.91 }
    - { work: the automatic choice off the paper's grid, stage: workloads, operation: choice, elsewhere: 0.91 }
  # The fastest peer's time over that of the automatic choice, on the cell where that is least.
  worst_cell: 2.5
  # The automatic choice against our best method for the cell.
  automatic_choice: { within: 1.1, least_share: 0.95 }
