schema: 3
formats:
  lock: 1
  raw: 3
profile: quick
own_manifest: false
created: 2026-12-25T03:45:07Z
source:
  commit: 59f002090deb4da85586699d756f364ab877a348
  dirty: false
host:
  cpu_model: AMD EPYC
  cpu:
    vendor: AuthenticAMD
    family: '25'
    model: '1'
    stepping: '1'
    microcode: '0x1000065'
    caches_kib:
      L1d: 32
      L1i: 32
      L2: 512
      L3: 32768
    features:
    - sse2
    - pclmulqdq
    - avx2
    - bmi2
    - vpclmulqdq
    siblings: '1'
    core_type: uniform
  architecture: x86_64
  logical_cpus: 2
  memory_mib: 24102
  system: Linux (Debian GNU/Linux 12)
  kernel: 7.3.0-fc-v793
  affinity: '1'
  policy:
    driver: unavailable
    governor: unavailable
    energy_preference: unavailable
    turbo: unavailable
tracks:
  portable:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: da87b2a62e4c39dd8c5a74010a12226e795a0d2671b9a89cedfbbf453fb99f15
    backend: portable
    peers:
      gf2x: null
      ntl: null
  tuned:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: dd9de01571abb67695cf4d9b0a60a234a6418b068c272a7689719d3fc8ad0633
    backend: vpclmul
    peers:
      gf2x: null
      ntl: null
