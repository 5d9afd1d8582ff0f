# The paper's values, and the criteria by which a run is judged. They were fixed before any
# measurement: a claim that is not reproduced is a finding, never a reason to change its criterion.
# Mappings with numbers as keys go by the degree m.
schema: 3

# The weights that the paper samples. Its gaps are the powers of two up to m/2.
weights:
  128: [2, 3, 5, 9, 17, 33, 65, 81, 97, 113, 121]
  512: [2, 3, 5, 9, 17, 33, 65, 97, 129, 193, 257, 385]
  2048: [2, 3, 5, 9, 17, 33, 65, 97, 129, 193, 257, 385, 513, 769, 1025]
  8192: [2, 3, 5, 9, 17, 33, 65, 97, 129, 193, 257, 385, 513, 769, 1025]
  32768: [2, 3, 5, 9, 17, 33, 65, 97, 129, 161, 193, 225, 257, 321, 385, 513, 769, 1025]
  131072: [2, 3, 5, 9, 17, 33, 65, 97, 129, 193, 257, 385, 513, 641, 769, 897, 1025]

# The values of the claims that need a model of their own.
models:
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

  work_predicts_time: { paper_from: 0.9868, paper_to: 0.9934, least: 0.97 }

  online:
    paper:
      128: { ratio: 1.676, supports: 9 }
      2048: { ratio: 1.086, supports: 12 }
      32768: { ratio: 1.006, supports: 12 }
      131072: { ratio: 1.002, supports: 12 }
    most: 1.03
    most_from: 32768

  one_use: { paper: 0.915 }

# In the order of the reports. A bare name has a model; docs/claims.md describes the keys of the others.
claims:
  - corpus
  - suites
  - depth-and-work
  - threshold-arithmetic

  - id: three-regions
    title: Three methods each have a region
    source: Figure 1, Section 7.4
    quantity: share of the cells
    on: { papers_grid: true }
    without: [dense]
    at_least: 0.15
    parts:
      - { label: FFR, wins: ffr, published: 321/983, more: favours-ffr }
      - { label: Barrett, wins: barrett, published: 305/983, more: favours-rival }
      - { label: López–Dahab, wins: lopez-dahab, published: 357/983 }

  - onset
  - onset-ranges
  - crossover-model

  - id: barrett-ratio
    title: Barrett over FFR at (h, Δmin) = (9, 1)
    source: Table 4
    quantity: time over FFR
    ratio: { time_of: barrett, over: ffr }
    on: { weights: [9], gaps: [1] }
    above: 1
    within_factor: 2
    published_by_degree: { 128: 2.164, 512: 3.807, 2048: 4.247, 8192: 8.654, 32768: 16.768, 131072: 37.712 }
    more: favours-ffr

  - work-predicts-time

  - id: setup
    title: Barrett's setup outgrows FFR's
    source: Table 3
    quantity: setup time over FFR
    ratio: { time_of: barrett, over: ffr }
    operation: setup
    on: { weights: [9], gaps: [1] }
    rising: true
    more: favours-ffr
    parts:
      - published_by_degree: { 128: 782.0/596.5, 512: 4770.5/719.5 }
      - above: 1
        published_by_degree:
          { 2048: 50799.0/887.5, 8192: 558369.5/1152.0, 32768: 7760258.5/1312.0, 131072: 119030566.0/2832.5 }
    notes:
      - >-
        Our own Barrett finds its reciprocal by Newton iteration. The authors' artifact (junyu33/ExSuwako)
        divides bit by bit, which explains their 119 ms at m = 131072.

  - online
  - one-use

  - id: rabin-direction
    title: FFR makes Rabin's test faster than NTL and Barrett
    source: Figure 3, Section 7.6
    quantity: time over FFR
    operation: rabin
    on: &rabin-moduli
      polynomials:
        - 128,127,119,115,111,65,61,5,0
        - 512,511,476,346,271,156,96,54,0
        - 2048,2047,1995,1889,1745,1190,976,489,0
        - 8192,8191,7542,7032,6529,5595,5234,2425,0
    above: 1
    more: favours-ffr
    parts: &rabin-ratios
      - label: NTL
        ratio: { time_of: ntl, over: ffr }
        published_by_degree: { 128: 1.35, 512: 2.31, 2048: 3.64, 8192: 8.04 }
      - label: Barrett
        ratio: { time_of: barrett, over: ffr }
        published_by_degree: { 128: 1.60, 512: 3.76, 2048: 3.27, 8192: 6.81 }
    notes: &rabin-notes
      - The moduli are those of the authors' artifact (junyu33/ExSuwako).
      - NTL is IterIrredTest, as in the paper.

  - id: rabin-size
    title: The size of the gain in Rabin's test
    source: Figure 3, Section 7.6
    quantity: time over FFR
    operation: rabin
    on: *rabin-moduli
    within_factor: 2
    more: favours-ffr
    parts: *rabin-ratios
    notes: *rabin-notes

  - id: chain-share
    title: The squaring chain dominates the test
    source: Section 7.6
    quantity: share of the time
    chain_share: ffr
    on: *rabin-moduli
    parts:
      - { at_least: 0.75, published_by_degree: { 128: 85.5% } }
      - { at_least: 0.95, published_by_degree: { 8192: 98.9% } }
