schema: 3
formats:
  lock: 1
  raw: 3
profile: quick
own_manifest: false
created: 2026-12-24T21:30:43Z
source:
  commit: 3f86c97cbc4feeb6ec961fe72c517ec9a8222851
  dirty: false
host:
  cpu_model: AMD EPYC
  cpu:
    vendor: AuthenticAMD
    family: '26'
    model: '2'
    stepping: '1'
    microcode: '0x1000065'
    caches_kib:
      L1d: 48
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
    binary_sha256: 3e550278f4e5c56a3196e857810719a75ca090c65af7ae46cfd2d869f6cf68b8
    backend: portable
    peers:
      gf2x: null
      ntl: null
  tuned:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: c634b96d763f0c243c879e0407cb0605ee2507bb61bad1200687054153089b6a
    backend: avx512-vpclmul
    peers:
      gf2x: null
      ntl: null
