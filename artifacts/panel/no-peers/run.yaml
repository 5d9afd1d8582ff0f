schema: 2
formats:
  lock: 1
  raw: 2
profile: quick
own_manifest: false
created: 2026-12-20T00:34:06Z
source:
  commit: 10e1e34e789c26657a9fd6469ef7f7f63467813b
  dirty: false
host:
  cpu_model: AMD EPYC
  cpu:
    vendor: AuthenticAMD
    family: '25'
    model: '17'
    stepping: '1'
    microcode: '0x1000065'
    caches_kib:
      L1d: 32
      L1i: 32
      L2: 1024
      L3: 32768
    features:
    - sse2
    - pclmulqdq
    - avx2
    - bmi2
    - avx512f
    - avx512bw
    - avx512vl
    - avx512vbmi
    - avx512_vbmi2
    - vpclmulqdq
    - gfni
    siblings: '1'
    core_type: uniform
  architecture: x86_64
  logical_cpus: 2
  memory_mib: 24105
  system: Linux (Debian GNU/Linux 12)
  kernel: 6.18.44-fc-v3296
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
    binary_sha256: a477e958b60bd7378f9994158feb9b2bd4d1395b234f04e45ccbe0d931ce5c8b
    backend: portable
    peers:
      gf2x: null
      ntl: null
  tuned:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: 115fac145111534ab0315e119f2262ed7534927d7abad973778d169736bdeb11
    backend: avx512-vpclmul
    peers:
      gf2x: null
      ntl: null
